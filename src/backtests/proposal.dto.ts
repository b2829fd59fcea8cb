import { ApiProperty, PickType } from '@nestjs/swagger';
import type { Policy } from '../domain/policy.js';
import { PeriodDto } from '../http/period.dto.js';
import { Member } from '../http/validation/members.js';
import { PolicyDto } from '../policy/policy.dto.js';
import type { Reason } from '../proposals/draft.js';
import {
  DEFAULT_REVIEW_RATE,
  type Comparison,
  type Figures,
  type WrongOrders,
} from '../proposals/proposal.js';
import { BacktestDto, Count, OutcomeCountsDto } from './backtest.dto.js';

export class StartProposalDto extends PeriodDto {
  @Member(
    (value) =>
      typeof value === 'number' && value >= 0 && value <= 1
        ? undefined
        : 'This must be a share from 0 to 1, such as 0.01 for 1%.',
    { type: 'number', minimum: 0, maximum: 1, default: DEFAULT_REVIEW_RATE },
    { description: 'The share of good orders that the policy may hold.' },
  )
  reviewRate?: number;
}

class ReasonDto implements Reason {
  @ApiProperty({ example: '#/chain/0/options/maxQuantity' }) pointer!: string;
  @ApiProperty({ example: '412 orders had no quantity above 600.' }) detail!: string;
}

class FiguresDto extends OutcomeCountsDto implements Figures {
  @Count('Held or rejected, of those labelled `fraud`.') fraudStopped!: number;
  @Count('Held or rejected, of all others.') goodStopped!: number;
}

class ComparisonDto implements Comparison {
  @Count() orders!: number;
  @Count('Those labelled `fraud`.') fraud!: number;
  @ApiProperty({ description: 'Under the policy that was live at the start.' }) before!: FiguresDto;
  @ApiProperty() after!: FiguresDto;
}

class TrialDto extends ComparisonDto {
  @Count('The earlier orders, which alone were learnt from.') learntFrom!: number;
}

class WrongOrderDto {
  @ApiProperty({ type: 'string', nullable: true }) reference!: string | null;
  @ApiProperty({ type: 'string', format: 'uuid' }) decisionId?: string;
  @ApiProperty({ type: [String] }) codes!: string[];
}

class WrongOrdersDto implements WrongOrders {
  @Count() total!: number;
  @ApiProperty({ type: 'object', additionalProperties: { type: 'integer' } })
  byCode!: Record<string, number>;
  @ApiProperty({ type: [WrongOrderDto], description: 'The first 200 of each code.' })
  orders!: WrongOrderDto[];
}

const JOB = ['id', 'state', 'error', 'from', 'to', 'author', 'createdAt', 'finishedAt'] as const;

/** Until it is `done`, what it has found is `null` or empty. */
export class ProposalDto extends PickType(BacktestDto, JOB) {
  @ApiProperty() reviewRate!: number;
  @ApiProperty({ type: 'string', nullable: true, description: 'With its evidence in comments.' })
  yaml!: string | null;
  @ApiProperty({ type: PolicyDto, nullable: true, description: 'With every default filled in.' })
  policy!: Policy | null;
  @Count('The orders that it was learnt from.') orders!: number;
  @ApiProperty({ type: [ReasonDto], description: 'The evidence for each change.' })
  reasons!: ReasonDto[];
  @ApiProperty({ type: [String], description: 'What could not be learnt, and why.' })
  notes!: string[];
  @ApiProperty({ description: 'The orders that it refuses for a fault of their own.' })
  wrong!: WrongOrdersDto;
  @ApiProperty({ type: ComparisonDto, nullable: true, description: 'On all the orders.' })
  all!: ComparisonDto | null;
  @ApiProperty({ type: TrialDto, nullable: true, description: 'On orders it had not seen.' })
  later!: TrialDto | null;
  @ApiProperty({ type: BacktestDto, nullable: true, description: 'Of the proposed policy.' })
  backtest!: BacktestDto | null;
}
