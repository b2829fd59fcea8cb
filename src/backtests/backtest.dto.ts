import { ApiExtraModels, ApiProperty, getSchemaPath } from '@nestjs/swagger';
import { LABELS, type Label } from '../decisions/decision.entity.js';
import type { Amount } from '../domain/money.js';
import { OUTCOMES, type Outcome } from '../domain/verdict.js';
import { PeriodDto } from '../http/period.dto.js';
import { isObject, Member } from '../http/validation/members.js';
import { PolicyDto } from '../policy/policy.dto.js';

export const BACKTEST_STATES = ['running', 'done', 'failed'] as const;
export type BacktestState = (typeof BACKTEST_STATES)[number];

export const Count = (description?: string): PropertyDecorator =>
  ApiProperty({ type: 'integer', description });

const Amounts = (description: string): PropertyDecorator =>
  ApiProperty({
    type: 'object',
    additionalProperties: { type: 'string' },
    example: { USD: '1250.00' },
    description,
  });

export class StartBacktestDto extends PeriodDto {
  @Member(
    (value) =>
      isObject(value) || typeof value === 'string'
        ? undefined
        : 'This must be a policy: an object, or its YAML as a string.',
    { oneOf: [{ $ref: getSchemaPath(PolicyDto) }, { type: 'string' }] },
    {
      required: true,
      description: 'The candidate, as an object or as YAML text.',
      example: { severities: { 'fraud.disposable_email': 'reject' } },
    },
  )
  policy!: object | string;
}

export class OutcomeCountsDto implements Record<Outcome, number> {
  @Count() accepted!: number;
  @Count() review!: number;
  @Count() rejected!: number;
}

export class CodeEffectDto {
  @Count('Orders that had this code.') before!: number;
  @Count('Orders that have it under the candidate.') after!: number;
  @Count('Orders whose outcome changes as this code comes, goes or takes another severity.')
  changed!: number;
  @Amounts('The totals of the `after` orders.') amounts!: Record<string, Amount>;
  @Amounts('The totals of the `changed` orders.') changedAmounts!: Record<string, Amount>;
}

export class ExampleDto {
  @ApiProperty({ format: 'uuid' }) decisionId!: string;
  @ApiProperty({ type: 'string', format: 'uuid', nullable: true }) orderId!: string | null;
  @ApiProperty({ type: 'string', nullable: true }) reference!: string | null;
  @ApiProperty({ format: 'date-time' }) createdAt!: string;
  @ApiProperty({ type: 'string', nullable: true }) totalAmount!: Amount | null;
  @ApiProperty() currency!: string;
  @ApiProperty({ enum: LABELS, nullable: true }) label!: Label | null;
  @ApiProperty({ enum: OUTCOMES }) before!: Outcome;
  @ApiProperty({ enum: OUTCOMES }) after!: Outcome;
  @ApiProperty({ type: [String], description: 'The errors that came, went or changed severity.' })
  codes!: string[];
}

export class NotReplayedDto {
  @Count('Their personal data was erased.') erased!: number;
  @Count('The candidate needs an outside answer that was never asked for.')
  answerNotRecorded!: number;
  @Count('The candidate needs a payment that was never looked up.') paymentNotRecorded!: number;
  @Count('A link with `onError: fail` is unavailable, so the answer would have been 503.')
  undecided!: number;
}

class RateDto {
  @Count('Held or rejected.') count!: number;
  @ApiProperty({ type: 'number', nullable: true, description: '`count` over `labelled`, if any.' })
  rate!: number | null;
}

export class LabelRatesDto {
  @Count('Replayed decisions with this label.') labelled!: number;
  @ApiProperty() before!: RateDto;
  @ApiProperty() after!: RateDto;
}

class LabelsDto {
  @ApiProperty() fraudCaught!: LabelRatesDto;
  @ApiProperty() legitimateStopped!: LabelRatesDto;
}

/** It holds no personal data, since erasure does not reach it. */
@ApiExtraModels(CodeEffectDto, PolicyDto)
export class ReportDto {
  @Count('Decisions gone through so far, replayed or not.') progress!: number;
  @Count('Replayed decisions whose outcome differs.') changed!: number;
  @Amounts('Their totals, by currency.') changedAmounts!: Record<string, Amount>;
  @ApiProperty({ description: 'The replayed decisions as they were decided.' })
  before!: OutcomeCountsDto;
  @ApiProperty({ description: 'The same under the candidate.' }) after!: OutcomeCountsDto;
  @ApiProperty({ type: 'object', additionalProperties: { $ref: getSchemaPath(CodeEffectDto) } })
  byCode!: Record<string, CodeEffectDto>;
  @ApiProperty({ type: [ExampleDto], description: 'The first few of each kind of change.' })
  examples!: ExampleDto[];
  @ApiProperty({ description: 'By reason. These are in neither `before` nor `after`.' })
  notReplayed!: NotReplayedDto;
  @ApiProperty() labels!: LabelsDto;
}

export class BacktestDto extends ReportDto {
  @ApiProperty({ format: 'uuid' }) id!: string;
  @ApiProperty({ enum: BACKTEST_STATES }) state!: BacktestState;
  @Count('Decisions in the period.') total!: number;
  @ApiProperty({ type: Date, nullable: true }) from!: Date | null;
  @ApiProperty({ description: 'Never later than the start of the backtest.' }) to!: Date;
  @ApiProperty({ description: "The API key's name." }) author!: string;
  @ApiProperty() createdAt!: Date;
  @ApiProperty({ type: Date, nullable: true }) finishedAt!: Date | null;
  @ApiProperty({ type: 'string', nullable: true, description: 'Why it failed.' })
  error!: string | null;
}
