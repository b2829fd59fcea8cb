import type { Facts } from '../domain/facts.js';
import { BusyRows } from './busy-rows.js';
import type {
  Attempt,
  Confirmation,
  FactKind,
  LockOptions,
  Reading,
  Replaying,
} from './fact-kind.js';

type Rows = { id: string; steps: number; isErased: boolean }[];

/** The occasion of a judgement, and the stored order that it is about, which must not have moved. */
export class StandingOrder implements FactKind {
  private readonly rows = new BusyRows('orders');

  read({ subject, recorded, inquiry }: Reading): Partial<Facts> | Promise<Partial<Facts>> {
    const { occasion, standing } = subject;
    if (!occasion) return {};
    recorded.occasion = occasion;
    const ids = standing && inquiry.willCommit ? [standing.id] : [];
    return this.rows.untilFree(ids, inquiry).then(() => ({ occasion }));
  }

  confirm(batch: readonly Attempt[], options: LockOptions): Confirmation<Rows> | undefined {
    const ids = batch.flatMap(({ reading }) => reading.subject.standing?.id ?? []);
    if (ids.length === 0) return undefined;
    return {
      query: this.rows.lock(ids, options),
      ledger: ({ rows }) => {
        const unmoved = new Map(rows.map((row) => [row.id, row]));
        this.rows.note(ids, unmoved);
        return {
          holds: ({ reading: { subject } }) => {
            if (!subject.standing) return true;
            const row = unmoved.get(subject.standing.id);
            const { steps, isErased } = subject.standing;
            return row?.steps === steps && row.isErased === isErased;
          },
          admit: ({ reading: { subject }, isStored }) => {
            if (isStored && subject.standing) unmoved.delete(subject.standing.id);
          },
        };
      },
    };
  }

  replay({ past }: Replaying): Partial<Facts> {
    return { occasion: past.facts.occasion };
  }
}
