import type { WriteStream } from 'node:tty';

const WIDTH = 30;
const REDRAW_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** One line that is redrawn on a terminal, and nothing anywhere else. */
export class ProgressBar {
  private drawnAt = -Infinity;

  constructor(private readonly stream: Pick<WriteStream, 'isTTY' | 'write'>) {}

  show(what: string, done: number, total: number): void {
    if (!this.stream.isTTY || performance.now() - this.drawnAt < REDRAW_MS) return;
    this.drawnAt = performance.now();
    const bar = '█'.repeat(Math.floor((WIDTH * done) / total)).padEnd(WIDTH, '░');
    const [soFar, all] = [done, total].map((value) => value.toLocaleString('en'));
    this.stream.write(`${CLEAR_LINE}${bar} ${soFar} of ${all} ${what}`);
  }

  clear(): void {
    if (this.stream.isTTY) this.stream.write(CLEAR_LINE);
  }
}
