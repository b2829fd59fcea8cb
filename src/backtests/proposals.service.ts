import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import { createdWithin } from '../database/period.js';
import { DecisionRecord } from '../decisions/decision.entity.js';
import { Problem } from '../domain/problem.js';
import { PolicyReader } from '../policy/policy-reader.js';
import { PolicyService } from '../policy/policy.service.js';
import { DEFAULT_REVIEW_RATE } from '../proposals/proposal.js';
import { Backtest } from './backtest.entity.js';
import { BacktestsService, backtestView, readPeriod, type Period } from './backtests.service.js';
import type { ProposalDto, StartProposalDto } from './proposal.dto.js';

/** A replica holds this many in memory while it learns. */
const MOST_DECISIONS = 100_000;

const NOTHING_YET = {
  yaml: null,
  policy: null,
  orders: 0,
  reasons: [],
  notes: [],
  wrong: { total: 0, byCode: {}, orders: [] },
  all: null,
  later: null,
};

/** Stores proposals as jobs beside the backtests, and reads what came of them. */
@Injectable()
export class ProposalsService {
  constructor(
    private readonly database: Database,
    private readonly backtests: BacktestsService,
    private readonly policies: PolicyService,
    private readonly reader: PolicyReader,
  ) {}

  async start(request: StartProposalDto, author: string): Promise<ProposalDto> {
    const period = await this.latestOf(readPeriod(request));
    // Read again, since a stored policy lacks the options that were added after it.
    const policy = this.reader.read((await this.policies.current()).policy);
    const reviewRate = request.reviewRate ?? DEFAULT_REVIEW_RATE;
    const job = await this.backtests.enqueue({ policy, reviewRate, author }, period);
    return proposalView(job, reviewRate);
  }

  async find(id: string): Promise<ProposalDto> {
    const job = await this.database.manager.findOneBy(Backtest, { id });
    if (job?.reviewRate == null) throw new Problem('not-found', 'No proposal has this id.');
    return proposalView(job, job.reviewRate);
  }

  private async latestOf(period: Period): Promise<Period> {
    const decisions = this.database.getRepository(DecisionRecord).createQueryBuilder('d');
    const tooOld = await createdWithin(decisions, period)
      .select('d.createdAt', 'at')
      .orderBy('d.createdAt', 'DESC')
      .offset(MOST_DECISIONS)
      .limit(1)
      .getRawOne<{ at: Date }>();
    return tooOld ? { ...period, from: new Date(tooOld.at.getTime() + 1) } : period;
  }
}

function proposalView(job: Backtest, reviewRate: number): ProposalDto {
  const backtest = backtestView(job);
  const { id, state, error, from, to, author, createdAt, finishedAt } = backtest;
  return {
    ...{ id, state, error, reviewRate, from, to, author, createdAt, finishedAt },
    ...(job.proposal ?? NOTHING_YET),
    backtest: job.proposal && backtest,
  };
}
