import type { Session } from '../database/pipeline.js';

/** A call to a function in the schema, which takes a JSON array of questions and answers JSON. */
export interface FactQuery {
  name: string;
  questions: unknown[];
}

export interface Answer<Rows> {
  /** For all who asked this function at once, so each picks out its own. */
  rows: Rows;
  /** The database's clock, in milliseconds, after every function has run. */
  now: number;
}

const NOW = "floor(date_part('epoch', clock_timestamp()) * 1000) AS now";

/** Runs the queries in their order, as one statement that calls each function once. */
export async function askAll(session: Session, queries: FactQuery[]): Promise<Answer<unknown>[]> {
  const byName = new Map<string, unknown[][]>();
  for (const { name, questions } of queries)
    byName.set(name, [...(byName.get(name) ?? []), questions]);
  const calls = [...byName.keys()].map((name, at) => `ordergate.${name}($${at + 1}) AS ${name}`);
  const [row] = await session.query<[{ now: number } & Record<string, unknown>]>(
    `SELECT ${[...calls, NOW].join(', ')}`,
    [...byName.values()].map((asked) => JSON.stringify(asked.flat())),
  );
  return queries.map(({ name }) => ({ rows: row[name], now: row.now }));
}
