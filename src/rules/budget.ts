const STEPS = 1_500_000;

/**
 * The work that conditions may do on one order. It counts steps and not time, so that a backtest
 * stops exactly where the live order did. A step is about one operator on two numbers.
 */
export class Budget {
  private left = STEPS;

  spend(steps: number): void {
    this.left -= steps;
    if (this.left < 0)
      throw new Error("The policy's conditions need too many steps on this order.");
  }
}
