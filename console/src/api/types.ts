// Types only, so no code of the service is bundled, yet a changed answer fails the type check.
import type { BacktestDto } from '../../../src/backtests/backtest.dto';
import type { ImportResultDto } from '../../../src/catalog/import/import.dto';
import type { ProductDto } from '../../../src/catalog/product.dto';
import type { DecisionStatsDto, RecordedDecisionDto } from '../../../src/decisions/decision.dto';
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
export type { HistoryEntry, OrderStatus } from '../../../src/orders/order-status';

/** A value as it arrives in JSON. */
type Sent<Value> = Value extends Date
  ? string
  : Value extends object
    ? { [Member in keyof Value]: Sent<Value[Member]> }
    : Value;

export type Backtest = Sent<BacktestDto>;
export type DecisionStats = Sent<DecisionStatsDto>;
export type ImportResult = Sent<ImportResultDto>;
export type ListEntry = Sent<ListEntryDto>;
export type PolicyVersion = Sent<PolicyVersionDto>;
export type Product = Sent<ProductDto>;
export type RecordedDecision = Sent<RecordedDecisionDto>;
export type StoredOrder = Sent<OrderDto>;

export interface Page<Item> {
  data: Item[];
  nextCursor: string | null;
}
