import { z } from 'zod';
import type { Facts } from '../domain/facts.js';
import type { Fault } from '../domain/fault.js';
import type { Issue, Severity } from '../domain/finding.js';
import type { Order } from '../domain/order.js';
import type { Policy } from '../domain/policy.js';
import type { Budget } from '../rules/budget.js';

export interface CodeDefinition {
  severity: Severity;
  description: string;
  /** The policy cannot change a fixed code's severity. */
  fixed?: boolean;
  /** Its findings' `detail` is fit for the shopper, unless an issue says otherwise. */
  public?: boolean;
}

export type Codes = Readonly<Record<string, CodeDefinition>>;

/** Makes each code public that does not say otherwise. */
export function publicCodes(codes: Codes): Codes {
  return Object.fromEntries(
    Object.entries(codes).map(([code, definition]) => [code, { public: true, ...definition }]),
  );
}

export interface WrittenCondition {
  pointer: string;
  source: string;
}

export interface OrderContext {
  readonly facts: Facts;
  readonly policy: Policy;
  /** What is left for all of the policy's conditions on this order. */
  readonly budget: Budget;
}

export interface CheckContext<Options = unknown> extends OrderContext {
  /** The link's options from the policy, with their defaults. */
  readonly options: Options;
  /** Aborted when the link's time is up. Pass it to anything slow. */
  readonly signal: AbortSignal;
}

/**
 * One concern in the validation chain. A handler judges and never writes: it keeps no state, learns
 * what it needs from `context.facts`, and returns what it finds. It throws only when it cannot
 * judge at all, and the link's `onError` then decides what becomes of the order.
 *
 * @example
 * ```ts
 * @Injectable()
 * export class GiftNoteHandler extends OrderValidator {
 *   readonly name = 'GiftNote';
 *   readonly codes: Codes = {
 *     'gift.note_missing': { severity: 'warn', description: 'A gift has no note.' },
 *   };
 *
 *   check({ metadata }: Order): Issue[] {
 *     if (!metadata?.gift || metadata.note) return [];
 *     return [{ code: 'gift.note_missing', pointer: '#/metadata', detail: 'Add a note.' }];
 *   }
 * }
 * ```
 */
export abstract class OrderValidator<Options = unknown> {
  /** What a policy calls this handler. */
  abstract readonly name: string;

  /** The codes it reports. The policy's schema and the OpenAPI document are made from these. */
  abstract readonly codes: Codes;

  /** What a policy may set under `options`. */
  readonly options: z.ZodType<Options> = z.strictObject({}) as z.ZodType<Options>;

  /** Whether a policy without a `chain` of its own includes this handler. */
  readonly inDefaultChain: boolean = true;

  abstract check(order: Order, context: CheckContext<Options>): Issue[] | Promise<Issue[]>;

  /** Finds what no policy may let through. It runs even if the link is absent or skipped. */
  checkAlways?(order: Order, context: OrderContext): Issue[];

  /** Finds faults that the options' schema cannot see. Pointers start at the options: `#/max`. */
  checkOptions?(options: Options, policy: Pick<Policy, 'currencies'>): Fault[];

  /**
   * The CEL conditions in the options, for the policy's check and warnings. It is given the options
   * as they were written, faults and all. Pointers start at the options.
   */
  conditionsIn?(written: unknown): WrittenCondition[];

  /** Codes that the options bring with them, such as those of a shop's own rules. */
  codesFrom?(options: Options): string[];

  /** The link's name in `results` when the policy gives none, if not the handler's own. */
  linkName?(options: Options): string;
}
