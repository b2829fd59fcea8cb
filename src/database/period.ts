import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';

/** Keeps the rows created from `from` on and before `to`. */
export function createdWithin<Row extends ObjectLiteral>(
  query: SelectQueryBuilder<Row>,
  { from, to }: { from?: Date; to?: Date },
): SelectQueryBuilder<Row> {
  if (from) query.andWhere(`${query.alias}.createdAt >= :from`, { from });
  if (to) query.andWhere(`${query.alias}.createdAt < :to`, { to });
  return query;
}
