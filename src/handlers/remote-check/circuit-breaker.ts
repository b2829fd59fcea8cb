const FAILURES_TO_OPEN = 5;
const PAUSE_MS = 10_000;

/** Stops calls to an endpoint that keeps failing, and lets one through after each pause. */
export class CircuitBreaker {
  private failures = 0;
  private pausedUntil = 0;

  constructor(private readonly now: () => number = () => performance.now()) {}

  admit(): boolean {
    if (this.failures < FAILURES_TO_OPEN) return true;
    if (this.now() < this.pausedUntil) return false;
    this.pause();
    return true;
  }

  succeeded(): void {
    this.failures = 0;
  }

  failed(): void {
    if (++this.failures === FAILURES_TO_OPEN) this.pause();
  }

  private pause(): void {
    this.pausedUntil = this.now() + PAUSE_MS;
  }
}
