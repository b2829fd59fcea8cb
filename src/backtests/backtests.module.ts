import { Module } from '@nestjs/common';
import { PolicyModule } from '../policy/policy.module.js';
import { BacktestRunner } from './backtest-runner.js';
import { BacktestsService } from './backtests.service.js';
import { DecisionPages } from '../replay/decision-pages.js';

@Module({
  imports: [PolicyModule],
  providers: [BacktestsService, BacktestRunner, DecisionPages],
  exports: [BacktestsService],
})
export class BacktestsModule {}
