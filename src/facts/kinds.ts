import { Claims } from './claims.js';
import { CustomerUnits } from './customer-units.js';
import type { FactKind } from './fact-kind.js';
import { Lists } from './lists.js';
import { OutsideAnswers } from './outside-answers.js';
import { Payment } from './payment.js';
import { Products } from './products.js';
import { StandingOrder } from './standing-order.js';
import { Velocity } from './velocity/velocity.js';

/** Add a kind of fact here. The commit locks and asks in this order. */
export const FACT_KINDS: (new () => FactKind)[] = [
  Claims,
  StandingOrder,
  Products,
  CustomerUnits,
  Lists,
  Velocity,
  Payment,
  OutsideAnswers,
];
