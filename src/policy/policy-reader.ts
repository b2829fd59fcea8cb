import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { compileCondition } from '../rules/compile-condition.js';
import { InvalidCondition } from '../rules/invalid-condition.js';
import type { OrderValidator, WrittenCondition } from '../chain/order-validator.js';
import { ValidationChainService } from '../chain/validation-chain.service.js';
import { pointerTo, type Fault } from '../domain/fault.js';
import type { LinkPolicy, Policy } from '../domain/policy.js';
import { Problem } from '../domain/problem.js';
import { isObject, textComplaint } from '../http/validation/members.js';
import { conditionsOf, handlerOf, inOptions, nameOf } from './links.js';
import { linkSchema, MAX_LINKS, policySchema } from './policy-schema.js';
import { parseCollecting, parseSoundPart } from './schema-faults.js';
import { severitySchemas, checkSeverities, declaredCodes } from './severities.js';

export class InvalidPolicy extends Problem {
  constructor(readonly faults: Fault[]) {
    const [first] = faults;
    const more = faults.length > 1 ? ` (and ${faults.length - 1} more)` : '';
    super('invalid-policy', `${first?.pointer}: ${first?.detail}${more}`, { errors: faults });
  }
}

/** A link as far as it could be read. Unless it is whole, its faulty options are left out. */
interface ReadLink {
  read: LinkPolicy;
  isWhole: boolean;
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
    const links = (Array.isArray(given.chain) ? given.chain : this.defaultChain(given))
      .slice(0, MAX_LINKS)
      .map((link, index) =>
        this.readLink(withoutNulls(link), `#/chain/${index}`, currencies, faults),
      );
    const chain = links.map((link) => (link?.isWhole ? link.read : undefined));
    faults.push(...this.checkNames(links.map((link) => link?.read)));
    faults.push(...checkSeverities(given.severities, this.handlers, chain));
    faults.push(
      ...checkTexts(
        links.map((link) => link?.read),
        ['chain'],
      ),
    );
    if (!parsed || faults.length > 0) throw new InvalidPolicy(faults);
    const { severities, reviewExpiry } = parsed;
    // Through JSON, so that a policy is the same before and after it is stored.
    return JSON.parse(JSON.stringify({ currencies, chain, severities, reviewExpiry })) as Policy;
  }

  /** The JSON Schema, with the codes that an editor can offer under `severities`. */
  editorSchema(): Record<string, unknown> {
    const schema = this.jsonSchema();
    const { severities } = schema.properties as { severities: object };
    Object.assign(severities, { properties: severitySchemas(this.handlers) });
    return schema;
  }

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
  ): ReadLink | undefined {
    const schema = linkSchema(
      this.handlers.map(({ name }) => name),
      z.unknown().optional(),
    );
    const link = parseCollecting(schema, given, at, faults) ?? parseSoundPart(schema, given);
    if (!isObject(given)) return undefined;
    const handler = handlerOf(given, this.handlers);
    faults.push(...conditionsOf(given, handler, at).flatMap(checkCondition));
    if (!handler) return undefined;

    const refused: Fault[] = [];
    const options =
      parseCollecting(handler.options, given.options ?? {}, '#', refused) ??
      parseSoundPart(handler.options, given.options);
    // A default may stand in for a refused option, and what is found of that is not the author's.
    const unsound = new Set(refused.map(optionAtFault));
    const found = isObject(options) ? this.checkOptions(handler, options, currencies) : [];
    const more = found.filter(
      (fault) => !optionAtFault(fault) || !unsound.has(optionAtFault(fault)),
    );
    faults.push(...[...refused, ...more].map((fault) => inOptions(at, fault)));
    if (!isObject(options)) return undefined;
    return { read: { ...link, handler: handler.name, options }, isWhole: refused.length === 0 };
  }

  private checkOptions(handler: OrderValidator, options: object, currencies: string[]): Fault[] {
    const known = { currencies: currencies as Policy['currencies'] };
    const declared = declaredCodes(this.handlers);
    const taken = [...new Set(handler.codesFrom?.(options))]
      .filter((code) => Object.hasOwn(declared, code) && !Object.hasOwn(handler.codes, code))
      .map((code) => ({
        pointer: '#',
        detail: `The code ${code} belongs to another handler. Choose one of your own.`,
      }));
    return [...(handler.checkOptions?.(options, known) ?? []), ...taken];
  }

  private checkNames(chain: (LinkPolicy | undefined)[]): Fault[] {
    const names = chain.map((link) => link && nameOf(link, this.handlers));
    return names.flatMap((name, index) => {
      if (name === undefined || names.indexOf(name) === index) return [];
      const detail = `An earlier link is also called ${name}. Remove one, or give this one a "name".`;
      return [{ pointer: `#/chain/${index}/handler`, detail }];
    });
  }
}

function optionAtFault({ pointer }: Fault): string | undefined {
  return pointer.split('/')[1];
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

function checkCondition({ source, pointer }: WrittenCondition): Fault[] {
  try {
    compileCondition(source);
    return [];
  } catch (error) {
    if (!(error instanceof InvalidCondition)) throw error;
    return [{ pointer, detail: error.message, suggestion: error.suggestion }];
  }
}
