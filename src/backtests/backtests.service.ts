import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import { createdWithin } from '../database/period.js';
import { DecisionRecord } from '../decisions/decision.entity.js';
import { UnreadableInput } from '../domain/fault.js';
import { newId } from '../domain/id.js';
import type { Policy } from '../domain/policy.js';
import { Problem } from '../domain/problem.js';
import { periodOf, type PeriodDto } from '../http/period.dto.js';
import { InvalidPolicy, PolicyReader } from '../policy/policy-reader.js';
import { parsePolicyText } from '../policy/policy-text.js';
import type { BacktestDto, StartBacktestDto } from './backtest.dto.js';
import { Backtest } from './backtest.entity.js';
import { startOf } from '../replay/decision-pages.js';
import { emptyReport } from './tally.js';

export type Period = ReturnType<typeof periodOf>;

/** Stores jobs for `BacktestRunner` to take up, and reads their reports. */
@Injectable()
export class BacktestsService {
  constructor(
    private readonly database: Database,
    private readonly reader: PolicyReader,
  ) {}

  async start(request: StartBacktestDto, author: string): Promise<BacktestDto> {
    const period = readPeriod(request);
    const policy = this.readCandidate(request.policy);
    return backtestView(await this.enqueue({ policy, reviewRate: null, author }, period));
  }

  async enqueue(
    job: Pick<Backtest, 'policy' | 'reviewRate' | 'author'>,
    { from, to: askedEnd }: Period,
  ): Promise<Backtest> {
    // Decisions are stamped by the database's clock, to the millisecond.
    const [{ now }] = await this.database.query<[{ now: Date }]>(
      "SELECT date_trunc('milliseconds', now()) + interval '1 millisecond' AS now",
    );
    const to = askedEnd && askedEnd < now ? askedEnd : now;
    const decisions = this.database.getRepository(DecisionRecord).createQueryBuilder('d');
    const counted = await createdWithin(decisions, { from, to })
      .select('CAST(count(*) AS integer)', 'total')
      .getRawOne<{ total: number }>();
    return this.database.manager.save(Backtest, {
      id: newId(),
      state: job.reviewRate === null ? ('running' as const) : ('proposing' as const),
      ...job,
      proposal: null,
      from: from ?? null,
      to,
      total: counted?.total ?? 0,
      report: emptyReport(),
      position: startOf(from?.getTime() ?? 0),
      error: null,
      createdAt: now,
      finishedAt: null,
    });
  }

  async find(id: string): Promise<BacktestDto> {
    const backtest = await this.database.manager.findOneBy(Backtest, { id });
    if (!backtest) throw new Problem('not-found', 'No backtest has this id.');
    return backtestView(backtest);
  }

  private readCandidate(given: object | string): Policy {
    try {
      return this.reader.read(typeof given === 'string' ? parsePolicyText(given) : given);
    } catch (error) {
      if (!(error instanceof InvalidPolicy || error instanceof UnreadableInput)) throw error;
      throw new InvalidPolicy(
        error.faults.map((fault) => ({ ...fault, pointer: `#/policy${fault.pointer.slice(1)}` })),
      );
    }
  }
}

export function readPeriod(request: PeriodDto): Period {
  const { from, to } = periodOf(request);
  if (from && to && to < from) {
    throw new UnreadableInput([{ pointer: '#/to', detail: 'This must not be before "from".' }]);
  }
  return { from, to };
}

export function backtestView(job: Backtest): BacktestDto {
  const { id, state, total, policy, reviewRate, proposal, position, report, ...rest } = job;
  // Since they were counted, a commit that was under way may have added some, or retention taken some.
  const known = state === 'done' ? report.progress : Math.max(total, report.progress);
  return { id, state: state === 'proposing' ? 'running' : state, total: known, ...report, ...rest };
}
