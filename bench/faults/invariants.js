import { isLived, LIVED } from './lives.js';
import { until } from './processes.js';

const EVENTS_WITHIN_MS = 60_000;
const STATUSES = [201, 409, 422, 503];

/** Holds what the service has stored against what its callers were told. Returns the breaches. */
export async function findBreaches({ replicas, receiver, load }, { dropsConnections }) {
  const breaches = [];
  const forbid = (what, culprits) => {
    const [first] = culprits;
    if (first)
      breaches.push(`${what}: ${culprits.length}, such as ${first.key ?? first.sku ?? first.id}`);
  };

  const { purchases } = load;
  const allowed = dropsConnections ? [...STATUSES, 'no answer'] : STATUSES;
  for (const status of new Set(purchases.flatMap(({ tries }) => tries))) {
    if (!allowed.includes(status)) breaches.push(`a caller saw ${status}`);
  }
  forbid(
    '503s without Retry-After',
    purchases.filter((purchase) => purchase.lacksRetryAfter),
  );

  // Orders with a longer life have checks of their own.
  const orders = (await replicas[0].list('/orders')).filter((order) => !isLived(order));
  const storedKeys = new Map(orders.map(({ id, metadata }) => [id, metadata.key]));
  const acknowledged = purchases.filter(({ answer }) => answer.status === 201);
  const acknowledgedIds = new Set(acknowledged.map(({ answer }) => answer.id));
  forbid(
    'orders lost',
    acknowledged.filter(({ key, answer }) => storedKeys.get(answer.id) !== key),
  );
  forbid(
    'orders doubled or never acknowledged',
    orders.filter(({ id }) => !acknowledgedIds.has(id)),
  );

  const decisions = (await replicas[0].list('/decisions')).filter(({ order }) => !isLived(order));
  if (decisions.length !== purchases.length) {
    breaches.push(`${purchases.length} purchases have ${decisions.length} decisions`);
  }

  const sold = unitsBySku(acknowledged);
  const products = (await replicas[0].list('/products')).filter(({ sku }) => sku !== LIVED.sku);
  forbid(
    'stocks that do not add up',
    products.filter((p) => p.reserved !== (sold[p.sku] ?? 0)),
  );
  forbid(
    'products oversold',
    products.filter(({ reserved, stock }) => reserved > stock),
  );
  const scarce = products.find(({ sku }) => sku === 'scarce');
  const couldBeServed = ({ order }) =>
    order.items.every(({ sku, qty }) => sku !== 'scarce' || qty <= scarce.available);
  const refused = purchases.filter(({ answer }) => answer.status === 422);
  forbid('orders refused though in stock', refused.filter(couldBeServed));

  forbid('keys that give another answer now', await changedAnswers(load));

  const events = () => [...receiver.events.values()].filter((order) => !isLived(order));
  const announced = () => new Set(events().map(({ id }) => id));
  const areAllIn = () => events().length >= orders.length;
  await until('events', areAllIn, EVENTS_WITHIN_MS).catch(() => undefined);
  const ids = announced();
  forbid(
    'orders without an event',
    orders.filter(({ id }) => !ids.has(id)),
  );
  forbid(
    'events without an order',
    events().filter(({ id }) => !storedKeys.has(id)),
  );
  if (ids.size < events().length) breaches.push('an event came under two ids');

  for (const replica of replicas) {
    if (!(await replica.isReady())) breaches.push('a replica is not ready');
  }
  return breaches;
}

function unitsBySku(purchases) {
  const units = {};
  for (const { sku, qty } of purchases.flatMap(({ order }) => order.items)) {
    units[sku] = (units[sku] ?? 0) + qty;
  }
  return units;
}

/** Sends again each purchase that met a fault, and a sample of the others. */
async function changedAnswers(load) {
  const changed = [];
  for (const purchase of load.purchases.filter(
    ({ tries }, at) => tries.length > 1 || at % 25 === 0,
  )) {
    const { status, body } = await load.send(purchase);
    const { answer } = purchase;
    if (status !== answer.status || body.decisionId !== answer.decisionId) changed.push(purchase);
  }
  return changed;
}
