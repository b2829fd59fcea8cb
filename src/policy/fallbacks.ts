import { isDeepStrictEqual } from 'node:util';
import type { OrderValidator } from '../chain/order-validator.js';
import { pointerTo, type Fault } from '../domain/fault.js';
import type { Policy } from '../domain/policy.js';
import { isObject } from '../http/validation/members.js';
import { nameOf } from './links.js';
import { LINK_DEFAULTS } from './policy-schema.js';

type Members = Record<string, unknown>;

const LONGEST_VALUE = 120;

/** A policy replaces the live one whole. This finds what the live one sets and `written` leaves out. */
export function fallbacks(
  policy: Policy,
  written: unknown,
  live: Policy,
  handlers: readonly OrderValidator[],
): Fault[] {
  const given = membersOf(written);
  const { chain: liveChain, severities: liveSeverities, ...liveRest } = live;
  const warnings = [
    ...lost(liveRest, { ...policy }, (key) => given[key] != null, []),
    ...lost(liveSeverities, {}, (code) => code in policy.severities, ['severities']),
  ];

  for (const { options, ...was } of liveChain) {
    const name = nameOf({ ...was, options }, handlers);
    const index = policy.chain.findIndex(
      (link) => link.handler === was.handler && nameOf(link, handlers) === name,
    );
    const link = policy.chain[index];
    if (link) {
      const givenLink = membersOf(membersOf(given.chain)[index]);
      const givenOptions = membersOf(givenLink.options);
      const at = ['chain', index];
      warnings.push(
        ...lost(was, { ...LINK_DEFAULTS, ...link }, (key) => givenLink[key] != null, at, name),
        ...lost(options, link.options, (key) => key in givenOptions, [...at, 'options'], name),
      );
    } else if (given.chain == null) {
      const detail = `The live version has the link ${name}. Without a chain the default one holds, which lacks it.`;
      warnings.push({ pointer: '#/chain', detail });
    }
  }
  return warnings;
}

function lost(
  before: Members,
  after: Members,
  isWritten: (key: string) => boolean,
  path: PropertyKey[],
  link?: string,
): Fault[] {
  return Object.entries(before)
    .filter(([key, value]) => !isWritten(key) && !isDeepStrictEqual(value, after[key]))
    .map(([key, value]) => {
      const what = link ? `${key} of ${link}` : key;
      const fallback = after[key] === undefined ? '' : `, ${shown(after[key])}`;
      return {
        pointer: pointerTo([...path, key]),
        detail: `${what} is ${shown(value)} in the live version. Left out, it falls back to its default${fallback}.`,
      };
    });
}

function membersOf(value: unknown): Members {
  return isObject(value) || Array.isArray(value) ? { ...value } : {};
}

function shown(value: unknown): string {
  const text = JSON.stringify(value);
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE).toWellFormed()}…` : text;
}
