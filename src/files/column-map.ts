import { didYouMean, nearestName } from '../domain/fault.js';
import { quote } from './file-fault.js';

/** Headers by member, as a user names them. An empty one keeps a member from being read. */
export type ColumnMap = ReadonlyMap<string, string>;

/** The members that a kind of file can give. */
export interface Members {
  names: readonly string[];
  /** Whether it is one with a name of the user's choosing, such as `metadata.channel`. */
  isOpen(member: string): boolean;
}

export function splitPair(pair: string): [member: string, value: string] {
  const [member = '', ...rest] = pair.split('=');
  return [member.trim().replace(/^items\./, ''), rest.join('=').trim()];
}

/** What is wrong with a `member=value` pair, if anything is. */
export function pairComplaint(pair: string, members: Members): string | undefined {
  if (!pair.includes('=')) return `${quote(pair)} lacks its "=".`;
  const [member] = splitPair(pair);
  const { names } = members;
  if (names.includes(member) || members.isOpen(member)) return undefined;
  const hint = didYouMean(nearestName(member, names)) || ` There are ${names.join(', ')}.`;
  return `There is no member ${quote(member)}.${hint}`;
}
