import { Injectable } from '@nestjs/common';
import type { Delivery } from './outbox.js';

/** Holds this replica's sending back for as long as the receiver has asked. */
@Injectable()
export class Brake {
  private until = 0;

  get isOn(): boolean {
    return performance.now() < this.until;
  }

  heed({ waitSeconds = 0, isGone }: Delivery): void {
    this.until = Math.max(this.until, isGone ? Infinity : performance.now() + waitSeconds * 1000);
  }

  release(): void {
    this.until = 0;
  }
}
