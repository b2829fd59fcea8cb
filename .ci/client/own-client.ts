// `ordergate/client` from an ES module, and its types against the OpenAPI document's.
import assert from 'node:assert/strict';
import { OrdergateClient, type Order, type OrderEvent, type OrderRequest } from 'ordergate/client';
import type { Move, PaymentReport, ProductUpdate } from 'ordergate/client';
import type { components } from './ordergate.js';

type Schemas = components['schemas'];

/** The dotted path of every member, at any depth. */
type Paths<Value> = Value extends (infer Item)[]
  ? Paths<Item>
  : Value extends object
    ? string extends keyof Value
      ? never
      : { [Name in keyof Value & string]-?: Name | `${Name}.${Paths<Value[Name]>}` }[keyof Value &
          string]
    : never;
type Differing<A, B> = Exclude<Paths<A>, Paths<B>> | Exclude<Paths<B>, Paths<A>>;
type None<Members extends never> = Members;
type Fits<Value extends Target, Target> = Value;

export type Checks = [
  None<Differing<OrderRequest, Schemas['OrderRequestDto']>>,
  None<Differing<Order, Schemas['OrderDto']>>,
  None<Differing<PaymentReport, Schemas['PaymentResultDto']>>,
  None<Exclude<Paths<ProductUpdate>, Paths<Schemas['PutProductDto']>>>,
  Fits<Move, Schemas['PartMoveDto']>,
  Fits<Schemas['OrderEventDto']['type'], OrderEvent['type']>,
  // The document shares a line with decisions, whose lines have no `fulfilledQty`.
  Fits<Omit<Schemas['OrderDto'], 'items'>, Omit<Order, 'items'>>,
];

const result = await new OrdergateClient({ url: process.argv[2] }).place({});
assert.ok(result.outcome === 'rejected');
assert.equal(result.decision.errors[0].code, 'inventory.no_items');
console.log('ordergate/client works from an ES module.');
