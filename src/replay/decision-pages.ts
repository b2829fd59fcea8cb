import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import type { DecisionRecord } from '../decisions/decision.entity.js';
import { KEY_KINDS } from '../domain/order-keys.js';
import type { Verdict } from '../domain/verdict.js';
import type { Sighting } from '../facts/velocity/sighting.js';

/** A place in the record, which is in the order of `at` and then `seq`. */
export interface Position {
  /** Milliseconds since the epoch. */
  at: number;
  seq: string;
}

export type PastAttempt = Position & Sighting;

type Member = 'id' | 'outcome' | 'codes' | 'orderId' | 'label' | 'content' | 'facts';

export interface PastDecision extends PastAttempt, Pick<DecisionRecord, Member> {
  isErased: boolean;
  /** Read only where it has findings. */
  verdict: Verdict | null;
}

const BYTES_IN_A_PAGE = 1024 * 1024;
const ATTEMPTS_IN_A_PAGE = 2000;

const KEYS = KEY_KINDS.map((kind) => `'${kind}', d.${kind}_key`).join(', ');
const ATTEMPT = `(extract(epoch FROM d.created_at) * 1000)::float8 AS at, d.seq::text,
  d.declined, d.counted, json_strip_nulls(json_build_object(${KEYS},
    'cardDigits', d.card_digits_key, 'reference', d.reference)) AS keys`;

const ATTEMPTS = `
  SELECT ${ATTEMPT} FROM ordergate.decisions d
  WHERE (d.created_at, d.seq) > ($1, $2) AND (d.created_at, d.seq) < ($3, $4)
  ORDER BY d.created_at, d.seq LIMIT ${ATTEMPTS_IN_A_PAGE}`;

// It walks row by row, since only that can stop at a size: one order may be megabytes long.
const DECISIONS = `
  WITH RECURSIVE page (created_at, seq, bytes, decision) AS (
    SELECT $1::timestamptz, $2::bigint, 0, NULL::text
    UNION ALL
    SELECT next.created_at, next.seq, page.bytes + octet_length(next.decision), next.decision
    FROM page, LATERAL (
      SELECT d.created_at::timestamptz, d.seq, (
        SELECT row_to_json(members)::text FROM (
          SELECT ${ATTEMPT}, d.id, d.outcome, d.codes, d.order_id AS "orderId", d.label,
            d.content, d.facts, d.erased_at IS NOT NULL AS "isErased",
            CASE WHEN d.codes IS NOT NULL THEN d.verdict END AS verdict) members) AS decision
      FROM ordergate.decisions d
      WHERE (d.created_at, d.seq) > (page.created_at, page.seq) AND d.created_at < $3
      ORDER BY d.created_at, d.seq LIMIT 1) next
    WHERE page.bytes < ${BYTES_IN_A_PAGE})
  SELECT decision FROM page WHERE decision IS NOT NULL ORDER BY created_at, seq`;

/** Just before every decision of this moment. */
export function startOf(at: number): Position {
  return { at, seq: '0' };
}

/** Reads the record oldest first, a bounded page at a time, and holds no connection between. */
@Injectable()
export class DecisionPages {
  constructor(private readonly database: Database) {}

  async *decisions(after: Position, to: Date): AsyncGenerator<PastDecision> {
    for (;;) {
      const rows = await this.database.query<{ decision: string }[]>(DECISIONS, [
        ...columnsOf(after),
        to,
      ]);
      if (rows.length === 0) return;
      for (const row of rows) {
        const decision = JSON.parse(row.decision) as PastDecision;
        after = decision;
        yield decision;
      }
    }
  }

  async *attempts(after: Position, before: Position): AsyncGenerator<PastAttempt[]> {
    for (;;) {
      const page = await this.database.query<PastAttempt[]>(ATTEMPTS, [
        ...columnsOf(after),
        ...columnsOf(before),
      ]);
      const last = page.at(-1);
      if (!last) return;
      after = last;
      yield page;
    }
  }
}

function columnsOf({ at, seq }: Position): [Date, string] {
  return [new Date(at), seq];
}
