import type { PastOrders } from '../proposals/past-orders.js';
import type { Proposal } from '../proposals/proposal.js';
import type { Proposer } from '../proposals/proposer.js';
import type { BacktestRun } from './backtest-run.js';
import type { Backtest } from './backtest.entity.js';
import { pauser, type Checkpoint, type Run } from './run.js';
import { emptyReport } from './tally.js';

/**
 * Proposes a policy by running two backtests, of which the second is the proposal's own. What it learns
 * from is held in memory, so a replica that takes it over begins again.
 */
export class ProposalRun implements Run {
  private latest?: BacktestRun;
  private proposal?: Proposal;

  constructor(
    private readonly job: Backtest,
    private readonly reviewRate: number,
    private readonly proposer: Proposer,
    private readonly backtestOf: (job: Backtest) => BacktestRun,
  ) {}

  checkpoint(): Checkpoint {
    const { report } = this.latest?.checkpoint() ?? this.job;
    return { report, position: this.job.position, proposal: this.proposal };
  }

  async run(signal: AbortSignal): Promise<void> {
    const decisions: PastOrders = {
      pause: pauser(signal),
      judge: (policy, visit) => {
        this.latest = this.backtestOf({ ...this.job, policy, report: emptyReport() });
        return this.latest.run(signal, (past, verdict) => {
          const { id, orderId, label, content, facts } = past;
          // A replacement, a payment and a decline are about an order that has been learnt from.
          const isPlacement = (facts.occasion?.kind ?? 'placement') === 'placement';
          const judged = { id, orderId, name: content.reference ?? null, past, label };
          return visit(isPlacement ? { ...judged, verdict } : judged);
        });
      },
    };
    this.proposal = await this.proposer.propose(decisions, this.job.policy, this.reviewRate);
  }
}
