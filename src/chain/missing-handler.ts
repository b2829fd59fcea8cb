import { OrderValidator, type Codes } from './order-validator.js';

/**
 * Stands in for a handler that a stored policy names and this process lacks. Its link is
 * unavailable, so no order slips past it, and the service still starts and takes a new policy.
 */
export class MissingHandler extends OrderValidator {
  readonly codes: Codes = {};

  constructor(readonly name: string) {
    super();
  }

  check(): never {
    throw new Error(`The policy names the handler ${this.name}, which is not registered.`);
  }
}
