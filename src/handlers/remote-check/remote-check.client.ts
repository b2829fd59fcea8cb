import { randomUUID } from 'node:crypto';
import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { ownSecretSetting, Settings, type Endpoint } from '../../config/settings.js';
import type { Issue } from '../../domain/finding.js';
import type { Order } from '../../domain/order.js';
import { postSigned } from '../../http/post-signed.js';
import { Log } from '../../observability/log.js';
import { CircuitBreaker } from './circuit-breaker.js';
import { BadAnswer, readAnswer } from './remote-answer.js';

/** Calls the endpoints that the settings name, and remembers which of them are dead. */
@Injectable()
export class RemoteCheckClient implements OnApplicationBootstrap {
  private readonly endpoints = new Map<string, Endpoint & { breaker: CircuitBreaker }>();

  constructor(
    private readonly settings: Settings,
    private readonly log: Log,
  ) {
    for (const [name, endpoint] of settings.remoteChecks) {
      this.endpoints.set(name, { ...endpoint, breaker: new CircuitBreaker() });
    }
  }

  /** Whoever can verify a signature can also make one. */
  onApplicationBootstrap(): void {
    const { webhook, remoteChecks } = this.settings;
    const bare = (secret: string): string => secret.replace(/^whsec_/, '');
    for (const [name, own] of remoteChecks) {
      const isSharedWith = (other?: Endpoint): boolean =>
        other !== own && !!other?.secrets.some((one) => own.secrets.map(bare).includes(bare(one)));
      const sharer = isSharedWith(webhook)
        ? 'the webhooks'
        : [...remoteChecks.values()].some(isSharedWith) && 'another remote check';
      if (!sharer) continue;
      this.log.warn(
        `The remote check "${name}" shares its key with ${sharer}, and could forge those messages. Set ${ownSecretSetting(name)}.`,
      );
    }
  }

  get names(): string[] {
    return [...this.endpoints.keys()];
  }

  async ask(name: string, order: Order, signal: AbortSignal): Promise<Issue[]> {
    const endpoint = this.endpoints.get(name);
    if (!endpoint) throw new Error(`REMOTE_CHECKS names no endpoint "${name}".`);
    const { breaker } = endpoint;
    if (!breaker.admit()) throw new Error(`"${name}" keeps failing, and is left alone for now.`);
    try {
      const issues = await this.postTwice(endpoint, order, signal);
      breaker.succeeded();
      return issues;
    } catch (error) {
      // An order that the endpoint cannot digest must not switch the check off for all others.
      if (error instanceof BadAnswer) breaker.succeeded();
      else breaker.failed();
      throw error;
    }
  }

  private async postTwice(
    { url, secrets }: Endpoint,
    order: Order,
    signal: AbortSignal,
  ): Promise<Issue[]> {
    const event = { type: 'order.check', timestamp: new Date().toISOString(), data: order };
    const message = { id: `msg_${randomUUID()}`, body: JSON.stringify(event), secrets };
    const post = async (): Promise<Issue[]> => readAnswer(await postSigned(url, message, signal));
    try {
      return await post();
    } catch (error) {
      if (error instanceof BadAnswer || signal.aborted) throw error;
      return post();
    }
  }
}
