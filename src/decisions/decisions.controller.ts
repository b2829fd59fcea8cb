import { Delete, Get, Put } from '@nestjs/common';
import { BODY_PROBLEMS } from '../http/body.js';
import { ApiController, Route } from '../http/decorators.js';
import { IdParam, ValidBody, ValidQuery } from '../http/validation/parameters.js';
import {
  DecisionPageDto,
  DecisionQueryDto,
  DecisionStatsDto,
  LabelDto,
  RecordedDecisionDto,
  StatsQueryDto,
} from './decision.dto.js';
import { DecisionsService } from './decisions.service.js';

@ApiController('decisions', 'Decisions')
export class DecisionsController {
  constructor(private readonly decisions: DecisionsService) {}

  @Get()
  @Route({
    summary: 'List attempts, refused ones too, newest first',
    roles: ['reviewer'],
    answers: DecisionPageDto,
    problems: ['invalid-request'],
  })
  listDecisions(@ValidQuery(DecisionQueryDto) query: DecisionQueryDto): Promise<DecisionPageDto> {
    return this.decisions.list(query);
  }

  @Get('stats')
  @Route({
    summary: 'Count outcomes over time, and the commonest codes',
    roles: ['reviewer'],
    answers: DecisionStatsDto,
    problems: ['invalid-request'],
  })
  getDecisionStats(@ValidQuery(StatsQueryDto) query: StatsQueryDto): Promise<DecisionStatsDto> {
    return this.decisions.stats(query);
  }

  @Get(':id')
  @Route({
    summary: 'Read a decision and the facts that it was judged on',
    roles: ['reviewer'],
    answers: RecordedDecisionDto,
    problems: ['not-found'],
  })
  getDecision(@IdParam() id: string): Promise<RecordedDecisionDto> {
    return this.decisions.find(id);
  }

  @Put(':id/label')
  @Route({
    summary: 'Mark an attempt as fraud or as legitimate',
    description: 'Backtests measure a policy against these labels.',
    roles: ['reviewer'],
    answers: RecordedDecisionDto,
    problems: [...BODY_PROBLEMS, 'not-found'],
  })
  labelDecision(
    @IdParam() id: string,
    @ValidBody(LabelDto) { label }: LabelDto,
  ): Promise<RecordedDecisionDto> {
    return this.decisions.label(id, label);
  }

  @Delete(':id/label')
  @Route({
    summary: 'Take a label away',
    roles: ['reviewer'],
    answers: RecordedDecisionDto,
    problems: ['not-found'],
  })
  unlabelDecision(@IdParam() id: string): Promise<RecordedDecisionDto> {
    return this.decisions.label(id, null);
  }
}
