import { Injectable } from '@nestjs/common';
import { Problem } from '../../domain/problem.js';

// In lines, with each order counting for some besides: about 1,000 small orders or ten of the largest.
const CAPACITY = 55_000;
const LINES_PER_ORDER = 50;

/** Bounds the orders that wait, so that overload is a quick refusal and not a growing queue. */
@Injectable()
export class Admission {
  private load = 0;

  async admit<Result>(lines: number, work: () => Promise<Result>): Promise<Result> {
    const weight = LINES_PER_ORDER + lines;
    if (this.load + weight > CAPACITY) {
      throw new Problem('overloaded', 'Nothing was stored. Try again in a moment.');
    }
    this.load += weight;
    try {
      return await work();
    } finally {
      this.load -= weight;
    }
  }
}
