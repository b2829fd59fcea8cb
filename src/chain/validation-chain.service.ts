import { Inject, Injectable, Optional } from '@nestjs/common';
import { StartupError } from '../config/startup-error.js';
import { newId } from '../domain/id.js';
import type { Policy } from '../domain/policy.js';
import type { Decision } from '../domain/verdict.js';
import { Log } from '../observability/log.js';
import { Metrics } from '../observability/metrics.js';
import { ChainLink, type LinkObserver } from './chain-link.js';
import { MissingHandler } from './missing-handler.js';
import { OrderIntake, type PlacementMode } from './order-intake.js';
import type { OrderValidator } from './order-validator.js';
import { ValidationChain } from './validation-chain.js';

export const ORDER_VALIDATORS = Symbol('ORDER_VALIDATORS');

/** Receives the handlers by injection, and links them as a policy says. */
@Injectable()
export class ValidationChainService {
  private readonly byName = new Map<string, OrderValidator>();
  private liveChain?: ValidationChain;

  constructor(
    @Inject(ORDER_VALIDATORS) readonly handlers: readonly OrderValidator[],
    private readonly log: Log,
    private readonly metrics: Metrics,
    @Optional() private readonly intake?: OrderIntake,
  ) {
    for (const handler of handlers) {
      const namesake = this.byName.get(handler.name);
      if (namesake) {
        throw new StartupError(
          `${namesake.constructor.name} and ${handler.constructor.name} are both named "${handler.name}". ` +
            'Give one of them another `name`, or take it out of `handlers`.',
        );
      }
      this.byName.set(handler.name, handler);
    }
  }

  /** The chain of the policy in force. */
  get live(): ValidationChain {
    if (!this.liveChain) throw new Error('The chain is ready once the application has started.');
    return this.liveChain;
  }

  /**
   * Judges an order, in the form that `POST /orders` takes, and changes nothing.
   * @throws UnreadableInput with every fault, if it is not in that form
   */
  async validate(body: unknown, mode: PlacementMode = {}): Promise<Decision> {
    if (!this.intake) throw new Error('There is no database to take the facts from.');
    const chain = this.live;
    const { order, facts } = await this.intake.open(body, chain.policy, mode);
    return { decisionId: newId(), ...(await chain.validate(order, facts)) };
  }

  /** Puts a policy in force. Orders that are being judged finish on the chain they began with. */
  goLive(version: number, policy: Policy): void {
    this.liveChain = this.assemble(version, policy, {
      finished: (link, milliseconds) => this.metrics.timeLink(link, milliseconds),
      failed: (link, error) => this.log.error('A link is unavailable.', error, { link }),
    });
  }

  assemble(version: number, policy: Policy, observer?: LinkObserver): ValidationChain {
    const links = policy.chain.map((settings) => {
      const handler = this.byName.get(settings.handler) ?? new MissingHandler(settings.handler);
      return new ChainLink(handler, settings, observer);
    });
    const leftOut = this.handlers
      .filter((handler) => handler.checkAlways && !links.some((link) => link.handler === handler))
      .map((handler) => new ChainLink(handler, { handler: handler.name, options: {} }, observer));
    return new ValidationChain(version, policy, join(links), join(leftOut));
  }
}

function join([first, ...rest]: ChainLink[]): ChainLink | undefined {
  if (first) rest.reduce((previous, link) => previous.setNext(link), first);
  return first;
}
