import { Injectable } from '@nestjs/common';
import { Settings } from '../config/settings.js';

/** A token bucket for each API key, holding one second's worth. */
@Injectable()
export class RateLimiter {
  private readonly buckets = new Map<string, { tokens: number; at: number }>();

  constructor(private readonly settings: Settings) {}

  admits(keyName: string): boolean {
    const { rateLimit } = this.settings;
    if (rateLimit === 0) return true;
    const now = performance.now();
    const { tokens: left, at } = this.buckets.get(keyName) ?? { tokens: rateLimit, at: now };
    const tokens = Math.min(rateLimit, left + ((now - at) / 1000) * rateLimit);
    if (tokens < 1) return false;
    this.buckets.set(keyName, { tokens: tokens - 1, at: now });
    return true;
  }
}
