/** Spaces calls out evenly. A call waits for its turn until its signal ends the wait. */
export class Pacer {
  private readonly waiting: (() => void)[] = [];
  private isResting = false;
  private isBehind = false;

  constructor(private readonly callsASecond: number) {}

  turn(signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const giveUp = (): void => {
        const place = this.waiting.indexOf(resolve);
        if (place >= 0) this.waiting.splice(place, 1);
        this.isBehind = true;
        reject(signal.reason as Error);
      };
      signal.addEventListener('abort', giveUp, { once: true });
      this.waiting.push(resolve);
      if (!this.isResting) this.startNext();
    });
  }

  private startNext(): void {
    // Once calls run out of time, the oldest would spend its turn on an answer that comes too late.
    const start = this.isBehind ? this.waiting.pop() : this.waiting.shift();
    if (this.waiting.length === 0) this.isBehind = false;
    this.isResting = start !== undefined;
    if (!start) return;
    start();
    setTimeout(() => this.startNext(), 1000 / this.callsASecond);
  }
}
