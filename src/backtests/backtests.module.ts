import { Module } from '@nestjs/common';
import { PolicyModule } from '../policy/policy.module.js';
import { BacktestRunner } from './backtest-runner.js';
import { BacktestsService } from './backtests.service.js';
import { ProposalsService } from './proposals.service.js';
import { Proposer } from '../proposals/proposer.js';
import { DecisionPages } from '../replay/decision-pages.js';

@Module({
  imports: [PolicyModule],
  providers: [BacktestsService, ProposalsService, BacktestRunner, DecisionPages, Proposer],
  exports: [BacktestsService, ProposalsService],
})
export class BacktestsModule {}
