// Types only, so the service is not bundled, yet a changed answer fails the type check.
import type { BacktestDto } from '../../../src/backtests/backtest.dto';
import type { ProposalDto } from '../../../src/backtests/proposal.dto';
import type { ImportProblemDto, ImportResultDto } from '../../../src/catalog/import/import.dto';
import type { ProductDto } from '../../../src/catalog/product.dto';
import type { DecisionStatsDto, RecordedDecisionDto } from '../../../src/decisions/decision.dto';
import type { OrderLineDto } from '../../../src/decisions/order-content.dto';
import type { ListEntryDto } from '../../../src/lists/list-entry.dto';
import type { OrderDto } from '../../../src/orders/order.dto';
import type { PolicyVersionDto } from '../../../src/policy/policy.dto';

export type { Role } from '../../../src/config/api-keys';
export type { ListName } from '../../../src/domain/facts';
export type { Fault } from '../../../src/domain/fault';
export type { Finding } from '../../../src/domain/finding';
export type { Address, Order } from '../../../src/domain/order';
export type { Policy } from '../../../src/domain/policy';
export type { ProblemKind } from '../../../src/domain/problem';
export type { LinkResult, Outcome, Verdict } from '../../../src/domain/verdict';
export type { Remark } from '../../../src/files/file-fault';
export type { HistoryEntry, OrderStatus, PaymentStatus } from '../../../src/orders/order-status';

/** A value as it arrives in JSON. */
type Sent<Value> = Value extends Date
  ? string
  : Value extends object
    ? { [Member in keyof Value]: Sent<Value[Member]> }
    : Value;

export type Backtest = Sent<BacktestDto>;
export type DecisionStats = Sent<DecisionStatsDto>;
export type ImportProblem = Sent<ImportProblemDto>;
export type ImportResult = Sent<ImportResultDto>;
export type ListEntry = Sent<ListEntryDto>;
export type PolicyVersion = Sent<PolicyVersionDto>;
export type Product = Sent<ProductDto>;
export type Proposal = Sent<ProposalDto>;
export type RecordedDecision = Sent<RecordedDecisionDto>;
export type StoredOrder = Sent<Omit<OrderDto, 'items'> & { items: OrderLineDto[] }>;

export interface Page<Item> {
  data: Item[];
  nextCursor: string | null;
  /** Of a search of the orders. */
  incomplete?: boolean;
}
