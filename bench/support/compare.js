import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { builtRelease } from '../../scripts/release.js';
import { median } from './load.js';
import { COMMAND } from './service.js';

export const releasedCommand = () => join(builtRelease(), 'dist/src/main.js');

/** The commands to measure side by side, by name. */
export const builds = () => ({ Release: releasedCommand(), Ordergate: COMMAND });

/** The command's flags, which are numbers or text like their defaults, or switches. */
export function readFlags(defaults) {
  const typeOf = (value) => (typeof value === 'boolean' ? 'boolean' : 'string');
  const options = Object.entries(defaults).map(([name, value]) => [name, { type: typeOf(value) }]);
  const flags = { ...defaults };
  const { values } = parseArgs({ options: Object.fromEntries(options) });
  for (const [name, given] of Object.entries(values)) {
    flags[name] = typeof defaults[name] === 'number' ? Number(given) : given;
    if (Number.isNaN(flags[name])) throw new Error(`--${name} takes a number.`);
  }
  return flags;
}

/**
 * Measures each service once a round, so that the machine's moods fall on all alike, and starts
 * each round with another. The rest are paused, or their background jobs would count against it.
 * Gives each service's results by its name.
 */
export async function inRounds(rounds, services, measure) {
  const names = Object.keys(services);
  const results = Object.fromEntries(names.map((name) => [name, []]));
  for (const name of names) services[name].pause();
  try {
    for (let turn = 0; turn < rounds * names.length; turn++) {
      const name = names[(turn + Math.floor(turn / names.length)) % names.length];
      services[name].resume();
      results[name].push(await measure(services[name], name));
      services[name].pause();
    }
    return results;
  } finally {
    for (const name of names) services[name].resume();
  }
}

/** The medians of each service's loads, as rows for `console.table`. */
export function summarize(resultsByName) {
  const rowOf = (results) => {
    const middle = (figure, digits) =>
      Number(median(results.map((result) => result[figure])).toFixed(digits));
    return {
      perSecond: middle('perSecond', 0),
      p50: middle('p50', 2),
      p99: middle('p99', 1),
      rounds: results.map(({ perSecond }) => Math.round(perSecond)).join(' '),
    };
  };
  return Object.fromEntries(
    Object.entries(resultsByName).map(([name, results]) => [name, rowOf(results)]),
  );
}
