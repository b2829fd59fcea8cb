import type { Facts } from '../domain/facts.js';
import type { OrderKeys } from '../domain/order-keys.js';
import { demandsOf, isOverCustomerLimit, productKey } from '../domain/product.js';
import { sumOfUnits, type Units } from '../domain/units.js';
import type { Attempt, Confirmation, FactKind, Reading, Replaying } from './fact-kind.js';

type Buyer = Pick<OrderKeys, 'customer' | 'email'>;

interface Question extends Buyer {
  id: string;
  /** The order that is being replaced. */
  besides?: string;
  products: string[];
}

/** By the id of each question that found any. */
type Rows = Partial<Record<string, Units>>;

const FUNCTION = 'read_customer_units';

/** What a customer has ordered before, of the products that limit it. Other orders never ask. */
export class CustomerUnits implements FactKind {
  read(reading: Reading): Partial<Facts> {
    return { boughtBefore: async () => (reading.recorded.boughtBefore = await load(reading)) };
  }

  confirm(batch: readonly Attempt[]): Confirmation<Rows> | undefined {
    const told = batch.filter(({ recorded }) => recorded.boughtBefore);
    if (told.length === 0) return undefined;
    const asked = new Map(told.map((attempt) => [attempt, questionOf(attempt.reading)]));
    const questions = [...asked.values()];
    return {
      locks: questions.flatMap(({ customer, email }) => [customer ?? [], email ?? []].flat()),
      query: { name: FUNCTION, questions },
      ledger: ({ rows }) => {
        const admitted = new Purchases();
        const present = (question: Question): Units =>
          sumOfUnits([...(rows[question.id] ?? []), ...admitted.of(question, question.products)]);
        return {
          holds: (attempt) => {
            const question = asked.get(attempt);
            return !question || isSameVerdict(attempt, present(question));
          },
          admit: (attempt) => {
            const question = asked.get(attempt);
            if (question) attempt.recorded.boughtBefore = present(question);
            admitted.add(attempt.reading.keys, attempt.units);
          },
        };
      },
    };
  }

  replay(replaying: Replaying): Partial<Facts> {
    return {
      boughtBefore: () => {
        const { boughtBefore } = replaying.past.facts;
        if (boughtBefore) return Promise.resolve(boughtBefore);
        replaying.lack ??= 'answerNotRecorded';
        return Promise.reject(new Error("The customer's other orders were not recorded."));
      },
    };
  }
}

/** Orders that are not in the database: those earlier in a batch, or in a file. */
export class Purchases {
  private readonly byCustomer = new Map<string, Units[]>();
  private readonly byEmail = new Map<string, Units[]>();

  add({ customer, email }: Buyer, units: Units): void {
    const order = [...units];
    if (customer && !this.byCustomer.get(customer)?.push(order))
      this.byCustomer.set(customer, [order]);
    if (email && !this.byEmail.get(email)?.push(order)) this.byEmail.set(email, [order]);
  }

  /** An order that has both the id and the e-mail address counts once. */
  of({ customer = '', email = '' }: Buyer, products: string[]): Units {
    const orders = new Set([
      ...(this.byCustomer.get(customer) ?? []),
      ...(this.byEmail.get(email) ?? []),
    ]);
    const wanted = new Set(products);
    return sumOfUnits([...orders].flat().filter(([key]) => wanted.has(key)));
  }
}

async function load(reading: Reading): Promise<Units> {
  const question = questionOf(reading);
  if (!question.customer && !question.email) return [];
  const { rows } = await reading.inquiry.ask<Rows>({ name: FUNCTION, questions: [question] });
  return rows[question.id] ?? [];
}

function questionOf({ keys: { customer, email }, subject, recorded }: Reading): Question {
  const limited = recorded.products?.filter(({ maxPerCustomer }) => maxPerCustomer) ?? [];
  const products = limited.map(({ sku }) => productKey(sku));
  const asked = { customer, email, besides: subject.standing?.id, products };
  return { id: JSON.stringify(asked), ...asked };
}

function isSameVerdict(
  { reading: { subject, facts }, recorded }: Attempt,
  present: Units,
): boolean {
  const [then, now] = [new Map(recorded.boughtBefore), new Map(present)];
  return demandsOf(subject.order.items, facts.catalog).every(({ product, qty }) => {
    if (!product) return true;
    const key = productKey(product.sku);
    return (
      isOverCustomerLimit(product, qty, then.get(key)) ===
      isOverCustomerLimit(product, qty, now.get(key))
    );
  });
}
