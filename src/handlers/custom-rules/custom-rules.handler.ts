import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import type { Budget } from '../../rules/budget.js';
import { compileCondition, type Condition } from '../../rules/compile-condition.js';
import {
  OrderValidator,
  type CheckContext,
  type Codes,
  type WrittenCondition,
} from '../../chain/order-validator.js';
import { ownCode, ownPointer } from '../own-finding.js';
import { SEVERITIES, type Issue } from '../../domain/finding.js';
import type { Order } from '../../domain/order.js';
import { subjectOf } from '../../rules/subject.js';

const rule = z.strictObject({
  code: ownCode,
  when: z.string().describe('A CEL condition on `order`. The rule fires when it is true.'),
  severity: z.enum(SEVERITIES).default('reject'),
  detail: z.string().min(1).max(500).describe('What the caller is told.'),
  pointer: ownPointer.optional(),
  public: z.boolean().optional().describe('Whether `detail` may be shown to the shopper.'),
});
type Rule = z.infer<typeof rule>;

const MAX_RULES = 200;
const options = z.strictObject({ rules: z.array(rule).max(MAX_RULES).default([]) });
type Options = z.infer<typeof options>;

/** Reads each rule's condition, whatever else is wrong with the rule. */
const anyRules = z.object({
  rules: z.array(z.object({ when: z.string() }).nullable().catch(null)).max(MAX_RULES),
});

/** Does the order break one of the shop's own rules? */
@Injectable()
export class CustomRulesHandler extends OrderValidator<Options> {
  readonly name = 'CustomRules';
  readonly codes: Codes = {};
  override readonly options = options;
  override readonly inDefaultChain = false;

  // Forgotten with the policy version that holds the rule.
  private readonly conditions = new WeakMap<Rule, Condition>();

  check(given: Order, { options, facts, budget }: CheckContext<Options>): Issue[] {
    const order = subjectOf(given, facts);
    return options.rules
      .filter((rule) => this.fires(rule, order, budget))
      .map(({ when, ...issue }) => issue);
  }

  override conditionsIn(written: unknown): WrittenCondition[] {
    const { rules = [] } = anyRules.safeParse(written).data ?? {};
    return rules.flatMap((rule, index) =>
      rule ? [{ pointer: `#/rules/${index}/when`, source: rule.when }] : [],
    );
  }

  override codesFrom({ rules }: Options): string[] {
    return rules.map(({ code }) => code);
  }

  private fires(rule: Rule, order: Order, budget: Budget): boolean {
    try {
      return this.conditionOf(rule)(order, budget) === true;
    } catch (cause) {
      throw new Error(`The rule ${rule.code} failed. ${(cause as Error).message}`, { cause });
    }
  }

  private conditionOf(rule: Rule): Condition {
    let condition = this.conditions.get(rule);
    if (!condition) this.conditions.set(rule, (condition = compileCondition(rule.when)));
    return condition;
  }
}
