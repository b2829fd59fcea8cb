import { pointerTo, type Fault } from '../domain/fault.js';
import type { Severity } from '../domain/finding.js';
import type { Policy } from '../domain/policy.js';
import type { FraudOptions } from '../handlers/fraud/fraud.options.js';

/** The options that are learnt. */
interface Options extends Pick<FraudOptions, 'maxAmount' | 'velocity'> {
  maxQuantity: number | null;
  methods: string[] | null;
  allowFree: boolean;
}

const HANDLERS: Record<keyof Options, string> = {
  maxQuantity: 'InventoryCheck',
  methods: 'PaymentValidation',
  allowFree: 'PaymentValidation',
  maxAmount: 'FraudDetection',
  velocity: 'FraudDetection',
};

/** The evidence for one change, and the place in the policy that it is about. */
export type Reason = Pick<Fault, 'pointer' | 'detail'>;

/** A policy that is being changed, where no change can be made without its evidence. */
export class Draft {
  readonly policy: Policy;
  readonly reasons: Reason[] = [];
  readonly notes: string[] = [];

  constructor(
    start: Policy,
    private readonly defaults: Policy,
  ) {
    this.policy = structuredClone(start);
  }

  /** Absent if the chain leaves its handler out. */
  option<Name extends keyof Options>(name: Name): Options[Name] | undefined {
    return this.policy.chain[linkOf(name, this.policy)]?.options[name] as Options[Name];
  }

  byDefault<Name extends keyof Options>(name: Name): Options[Name] | undefined {
    return this.defaults.chain[linkOf(name, this.defaults)]?.options[name] as Options[Name];
  }

  setOption<Name extends keyof Options>(name: Name, value: Options[Name], evidence: string): void {
    const index = linkOf(name, this.policy);
    if (index < 0) return;
    this.policy.chain[index]!.options[name] = value;
    this.explain(['chain', String(index), 'options', name], evidence);
  }

  setCurrencies(currencies: Policy['currencies'], evidence: string): void {
    this.policy.currencies = currencies;
    this.explain(['currencies'], evidence);
  }

  /** A severity that the shop has chosen itself stands. */
  setSeverity(code: string, severity: Severity, evidence: string): void {
    if (code in this.policy.severities) return;
    this.policy.severities[code] = severity;
    this.explain(['severities', code], evidence);
  }

  private explain(path: string[], detail: string): void {
    this.reasons.push({ pointer: pointerTo(path), detail });
  }
}

function linkOf(name: keyof Options, { chain }: Policy): number {
  return chain.findIndex(({ handler }) => handler === HANDLERS[name]);
}
