import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Settings } from '../../config/settings.js';
import type { Issue } from '../../domain/finding.js';
import type { Order } from '../../domain/order.js';
import { postSigned } from '../../http/post-signed.js';
import { CircuitBreaker } from './circuit-breaker.js';
import { BadAnswer, readAnswer } from './remote-answer.js';

/** Calls the endpoints that the settings name, and remembers which of them are dead. */
@Injectable()
export class RemoteCheckClient {
  private readonly endpoints = new Map<string, { url: URL; breaker: CircuitBreaker }>();

  constructor(private readonly settings: Settings) {
    for (const [name, url] of settings.remoteChecks) {
      this.endpoints.set(name, { url, breaker: new CircuitBreaker() });
    }
  }

  get names(): string[] {
    return [...this.endpoints.keys()];
  }

  async ask(name: string, order: Order, signal: AbortSignal): Promise<Issue[]> {
    const endpoint = this.endpoints.get(name);
    if (!endpoint) throw new Error(`REMOTE_CHECKS names no endpoint "${name}".`);
    const { url, breaker } = endpoint;
    if (!breaker.admit()) throw new Error(`"${name}" keeps failing, and is left alone for now.`);
    try {
      const issues = await this.postTwice(url, order, signal);
      breaker.succeeded();
      return issues;
    } catch (error) {
      // An order that the endpoint cannot digest must not switch the check off for all others.
      if (error instanceof BadAnswer) breaker.succeeded();
      else breaker.failed();
      throw error;
    }
  }

  private async postTwice(url: URL, order: Order, signal: AbortSignal): Promise<Issue[]> {
    const event = { type: 'order.check', timestamp: new Date().toISOString(), data: order };
    const secret = this.settings.remoteCheckSecret!;
    const message = { id: `msg_${randomUUID()}`, body: JSON.stringify(event), secret };
    const post = async (): Promise<Issue[]> => readAnswer(await postSigned(url, message, signal));
    try {
      return await post();
    } catch (error) {
      if (error instanceof BadAnswer || signal.aborted) throw error;
      return post();
    }
  }
}
