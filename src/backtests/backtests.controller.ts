import { Get, Post } from '@nestjs/common';
import { BODY_PROBLEMS } from '../http/body.js';
import { ApiController, CurrentCaller, Route } from '../http/decorators.js';
import type { Caller } from '../http/exchange.js';
import { IdParam, ValidBody } from '../http/validation/parameters.js';
import { BacktestDto, StartBacktestDto } from './backtest.dto.js';
import { BacktestsService } from './backtests.service.js';

@ApiController('backtests', 'Backtests')
export class BacktestsController {
  constructor(private readonly backtests: BacktestsService) {}

  @Post()
  @Route({
    summary: 'Replay past decisions under a candidate policy',
    description: 'It runs in the background, calls no outside service, and writes only its report.',
    roles: [],
    status: 202,
    answers: BacktestDto,
    problems: [...BODY_PROBLEMS, 'invalid-policy'],
  })
  startBacktest(
    @ValidBody(StartBacktestDto) request: StartBacktestDto,
    @CurrentCaller() { name }: Caller,
  ): Promise<BacktestDto> {
    return this.backtests.start(request, name);
  }

  @Get(':id')
  @Route({
    summary: "Read a backtest's progress and report",
    roles: ['reviewer'],
    answers: BacktestDto,
    problems: ['not-found'],
  })
  getBacktest(@IdParam() id: string): Promise<BacktestDto> {
    return this.backtests.find(id);
  }
}
