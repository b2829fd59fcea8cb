import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { setTimeout as sleep } from 'node:timers/promises';
import { ValidationChainService } from '../chain/validation-chain.service.js';
import { BackgroundJobs } from '../database/background-jobs.js';
import { isDatabaseAway } from '../database/database-errors.js';
import { Database } from '../database/database.js';
import { Log } from '../observability/log.js';
import { PolicyService } from '../policy/policy.service.js';
import { Proposer } from '../proposals/proposer.js';
import { Backtest } from './backtest.entity.js';
import { DecisionPages } from '../replay/decision-pages.js';
import { Lease } from './lease.js';
import { BacktestRun } from './backtest-run.js';
import { ProposalRun } from './proposal-run.js';
import type { Run } from './run.js';

const POLL_MS = 500;
const SAVE_MS = 500;
const CANDIDATE_VERSION = 0;
// A job that exhausts its replica's memory must not go on to bring each restart down.
const MAX_STALLS = 5;

/** Takes up waiting backtests and proposals, one at a time, and those that another replica has left. */
@Injectable()
export class BacktestRunner implements OnApplicationBootstrap {
  constructor(
    private readonly database: Database,
    private readonly jobs: BackgroundJobs,
    private readonly chains: ValidationChainService,
    private readonly policies: PolicyService,
    private readonly pages: DecisionPages,
    private readonly proposer: Proposer,
    private readonly log: Log,
  ) {}

  onApplicationBootstrap(): void {
    this.jobs.every(POLL_MS, 'run backtests', (stopping) => this.runNext(stopping));
  }

  private async runNext(stopping: AbortSignal): Promise<boolean> {
    const lease = await Lease.take(this.database);
    if (!lease) return false;
    const job = await this.database.manager.findOneByOrFail(Backtest, { id: lease.backtestId });
    if (lease.stalls > MAX_STALLS) {
      await lease.finish(job, 'failed', 'It was cut off again and again at the same decision.');
      return true;
    }
    try {
      await this.run(this.runOf(job), lease, stopping);
    } catch (error) {
      // The lease lapses, and the job goes on from its last checkpoint.
      if (isDatabaseAway(error)) throw error;
      this.log.error('A backtest failed.', error, { backtestId: job.id });
      await lease.finish(job, 'failed', "An internal error ended it. See the service's log.");
    }
    return true;
  }

  private runOf(job: Backtest): Run {
    const backtestOf = (replayed: Backtest): BacktestRun =>
      new BacktestRun(
        replayed,
        this.chains.assemble(CANDIDATE_VERSION, replayed.policy),
        this.pages,
        async (version) => (await this.policies.version(version)).policy,
      );
    return job.reviewRate === null
      ? backtestOf(job)
      : new ProposalRun(job, job.reviewRate, this.proposer, backtestOf);
  }

  private async run(replay: Run, lease: Lease, stopping: AbortSignal): Promise<void> {
    const ending = new AbortController();
    const end = (): void => ending.abort();
    const { signal } = ending;
    stopping.addEventListener('abort', end, { signal });
    if (stopping.aborted) end();
    const saving = keepSaving(replay, lease, signal).then(end);
    try {
      await replay.run(signal);
      await lease.finish(replay.checkpoint(), 'done');
    } catch (error) {
      if (!signal.aborted) throw error;
      await lease.release(replay.checkpoint());
    } finally {
      end();
      await saving;
    }
  }
}

/** Goes by the clock, so that a slow handler or a long read costs no lease. Ends if it is lost. */
async function keepSaving(replay: Run, lease: Lease, signal: AbortSignal): Promise<void> {
  try {
    do await sleep(SAVE_MS, undefined, { signal });
    while (await lease.renew(replay.checkpoint()));
  } catch {
    // The replay is over, or the database is away and the replay must stop.
  }
}
