import { Injectable } from '@nestjs/common';
import {
  JobQueueService,
  Logger,
  RequestContextService,
  type JobData,
  type RequestContext,
} from '@vendure/core';
import { isProblem } from 'ordergate/client';
import { LOG_CONTEXT } from './options.js';

// With Vendure's pause of a second between attempts, this outlasts a day's outage.
const RETRIES = 100_000;

export type Enqueue<Data> = (data: Data) => Promise<void>;

/** Whatever no shopper waits for goes through Vendure's job queue, which outlasts an outage. */
@Injectable()
export class Jobs {
  constructor(
    private readonly queues: JobQueueService,
    private readonly contexts: RequestContextService,
  ) {}

  /** The default channel's, which sees every order and product. */
  context(): Promise<RequestContext> {
    return this.contexts.create({ apiType: 'admin' });
  }

  async queue<Data extends JobData<Data>>(
    name: string,
    work: (ctx: RequestContext, data: Data) => Promise<unknown>,
  ): Promise<Enqueue<Data>> {
    const queue = await this.queues.createQueue<Data>({
      name,
      process: async ({ data }) => {
        await work(await this.context(), data).catch((error: unknown) => {
          // What cannot be read will not be read the next time either.
          if (!isProblem(error, 'invalid-request', 'body-too-large')) throw error;
          logFailure(error);
        });
      },
    });
    return async (data) => {
      await queue.add(data, { retries: RETRIES }).catch(logFailure);
    };
  }
}

export function logFailure(error: Error): void {
  Logger.error(error.message, LOG_CONTEXT, error.stack);
}
