import { isUndecided } from '../chain/findings.js';
import type { ValidationChain } from '../chain/validation-chain.js';
import type { Sighting } from '../facts/velocity/sighting.js';
import { Replay } from '../replay/replay.js';
import type { Judged } from './past-orders.js';
import { attemptOf } from './samples.js';
import type { Baseline, Outcomes } from './scores.js';

/** Judges the later orders under a second policy as a replay goes by, so that each is read once. */
export class Trial {
  readonly outcomes: Outcomes = new Map();
  private readonly attempts: Sighting[] = [];
  private readonly later: Set<Judged['id']>;
  private readonly replay: Replay;

  constructor(chain: ValidationChain, later: Baseline[]) {
    this.later = new Set(later.map(({ id }) => id));
    this.replay = new Replay(chain, () => [this.attempts]);
  }

  async see({ id, past }: Judged): Promise<void> {
    if (this.later.has(id)) {
      const { verdict, lack } = await this.replay.judge(past);
      if (!lack && !isUndecided(verdict)) this.outcomes.set(id, verdict.outcome);
    }
    this.replay.pass(past);
    this.attempts.push(attemptOf(past));
  }
}
