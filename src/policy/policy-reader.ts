import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { compileCondition } from '../rules/compile-condition.js';
import { InvalidCondition } from '../rules/invalid-condition.js';
import type { OrderValidator } from '../chain/order-validator.js';
import { ValidationChainService } from '../chain/validation-chain.service.js';
import { pointerTo, type Fault } from '../domain/fault.js';
import type { LinkPolicy, Policy } from '../domain/policy.js';
import { Problem } from '../domain/problem.js';
import { isObject, textComplaint } from '../http/validation/members.js';
import { linkSchema, MAX_LINKS, policySchema } from './policy-schema.js';
import { parseCollecting } from './schema-faults.js';
import { checkSeverities, declaredCodes } from './severities.js';

export class InvalidPolicy extends Problem {
  constructor(readonly faults: Fault[]) {
    const [first] = faults;
    const more = faults.length > 1 ? ` (and ${faults.length - 1} more)` : '';
    super('invalid-policy', `${first?.pointer}: ${first?.detail}${more}`, { errors: faults });
  }
}

/** Checks a policy against the registered handlers and fills in its defaults. */
@Injectable()
export class PolicyReader {
  private readonly handlers: readonly OrderValidator[];

  constructor({ handlers }: ValidationChainService) {
    this.handlers = handlers;
  }

  /** @throws InvalidPolicy with every fault */
  read(written: unknown): Policy {
    const document = withoutNulls(written);
    const faults: Fault[] = [];
    const schema = policySchema(z.unknown());
    const parsed = parseCollecting(schema, document, '#', faults);
    // Each part is read by itself as well, so that a fault in one hides none in another.
    const given = isObject(document) ? document : {};
    const currencies = schema.shape.currencies.safeParse(given.currencies).data ?? [];
    const chain = (Array.isArray(given.chain) ? given.chain : this.defaultChain(given))
      .slice(0, MAX_LINKS)
      .map((link, index) =>
        this.readLink(withoutNulls(link), `#/chain/${index}`, currencies, faults),
      );
    faults.push(...this.checkNames(chain));
    faults.push(...checkSeverities(given.severities, this.handlers, chain));
    faults.push(...checkTexts(chain, ['chain']));
    if (!parsed || faults.length > 0) throw new InvalidPolicy(faults);
    const { severities, reviewExpiry } = parsed;
    // Through JSON, so that a policy is the same before and after it is stored.
    return JSON.parse(JSON.stringify({ currencies, chain, severities, reviewExpiry })) as Policy;
  }

  /** The policy's JSON Schema, for editors. */
  jsonSchema(options: z.core.ToJSONSchemaParams = {}): Record<string, unknown> {
    const links = this.handlers.map(({ name, options }) =>
      linkSchema([name], options.optional()).meta({ title: name }),
    );
    return z.toJSONSchema(policySchema(z.union(links)), {
      io: 'input',
      unrepresentable: 'any',
      ...options,
    });
  }

  private defaultChain(given: Record<string, unknown>): unknown[] {
    if (given.chain != null) return [];
    return this.handlers
      .filter((handler) => handler.inDefaultChain)
      .map(({ name }) => ({ handler: name }));
  }

  private readLink(
    given: unknown,
    at: string,
    currencies: string[],
    faults: Fault[],
  ): LinkPolicy | undefined {
    const names = this.handlers.map(({ name }) => name);
    const link = parseCollecting(linkSchema(names, z.unknown().optional()), given, at, faults);
    if (!isObject(given)) return undefined;
    if (typeof given.when === 'string') faults.push(...checkCondition(given.when, `${at}/when`));

    const handler = this.handlers.find(({ name }) => name === given.handler);
    const options =
      handler && parseCollecting(handler.options, given.options ?? {}, `${at}/options`, faults);
    if (!handler || !isObject(options)) return undefined;
    const known = { currencies: currencies as Policy['currencies'] };
    for (const fault of handler.checkOptions?.(options, known) ?? []) {
      faults.push({ ...fault, pointer: `${at}/options${fault.pointer.slice(1)}` });
    }
    const declared = declaredCodes(this.handlers);
    for (const code of new Set(handler.codesFrom?.(options))) {
      if (!Object.hasOwn(declared, code) || Object.hasOwn(handler.codes, code)) continue;
      const detail = `The code ${code} belongs to another handler. Choose one of your own.`;
      faults.push({ pointer: `${at}/options`, detail });
    }
    return { ...link, handler: handler.name, options };
  }

  private checkNames(chain: (LinkPolicy | undefined)[]): Fault[] {
    const names = chain.map((link) => {
      const handler = this.handlers.find(({ name }) => name === link?.handler);
      return link?.name ?? handler?.linkName?.(link?.options) ?? handler?.name;
    });
    return names.flatMap((name, index) => {
      if (name === undefined || names.indexOf(name) === index) return [];
      const detail = `An earlier link is also called ${name}. Remove one, or give this one a "name".`;
      return [{ pointer: `#/chain/${index}/handler`, detail }];
    });
  }
}

/** In YAML, a member whose entries are all commented out is null. Only in options has null a meaning. */
function withoutNulls(value: unknown): unknown {
  if (!isObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [key, member ?? undefined]),
  );
}

/** A policy's words reach findings, and a decision that PostgreSQL cannot store would be a 503. */
function checkTexts(value: unknown, path: string[], seen = new Set<unknown>()): Fault[] {
  if (typeof value === 'string') {
    const detail = textComplaint(value, Infinity);
    return detail ? [{ pointer: pointerTo(path), detail }] : [];
  }
  if (typeof value !== 'object' || value === null || seen.has(value)) return [];
  seen.add(value);
  return Object.entries(value).flatMap(([key, member]) => checkTexts(member, [...path, key], seen));
}

function checkCondition(source: string, pointer: string): Fault[] {
  try {
    compileCondition(source);
    return [];
  } catch (error) {
    if (!(error instanceof InvalidCondition)) throw error;
    return [{ pointer, detail: error.message, suggestion: error.suggestion }];
  }
}
