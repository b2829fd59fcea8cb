import { anOrderOf, codesIn, putProducts, startReplicas, statusCounts } from '../support/app.js';

describe('two replicas on one database', () => {
  let replicas;
  let api;

  /** Sends `count` requests at once, to each replica in turn. */
  const together = (count, send) =>
    Promise.all(Array.from({ length: count }, (_, index) => send(replicas[index % 2], index)));
  const stockUp = (sku, stock) => putProducts(api, { [sku]: { name: sku, stock } });
  const product = async (sku) => (await api.get(`/products/${sku}`)).body;

  beforeAll(async () => {
    replicas = await startReplicas();
    [api] = replicas;
  });

  it('give 10 units to 10 of 50 buyers, and tell the others why not', async () => {
    await stockUp('last-ten', 10);

    const answers = await together(50, (to) => to.post('/orders', anOrderOf({ 'last-ten': 1 })));

    expect(statusCounts(answers)).toEqual({ 201: 10, 422: 40 });
    for (const { body } of answers.filter(({ status }) => status === 422)) {
      expect(codesIn(body.errors)).toEqual(['inventory.insufficient_stock']);
      expect(body.results[0]).toMatchObject({ handlerName: 'InventoryCheck', state: 'failed' });
    }
    expect(await product('last-ten')).toMatchObject({ stock: 10, reserved: 10, available: 0 });
  });

  it('reserve all of an order or none of it', async () => {
    await stockUp('scarce', 5);
    await stockUp('plenty', 1000);

    const answers = await together(20, (to) =>
      to.post('/orders', anOrderOf({ plenty: 3, scarce: 2 })),
    );

    expect(statusCounts(answers)).toEqual({ 201: 2, 422: 18 });
    expect(await product('plenty')).toMatchObject({ reserved: 6 });
    expect(await product('scarce')).toMatchObject({ reserved: 4 });
  });

  it('reserve once for 20 retries under one key', async () => {
    await stockUp('retried', 3);

    const answers = await together(20, (to) =>
      to.post('/orders', anOrderOf({ retried: 3 }, { reference: 'retried' }), {
        'idempotency-key': 'one-key',
      }),
    );

    expect(statusCounts(answers)).toEqual({ 201: 20 });
    for (const { body } of answers) expect(body).toEqual(answers[0].body);
    expect(answers.filter(({ headers }) => !headers.has('idempotent-replayed'))).toHaveLength(1);
    expect(await product('retried')).toMatchObject({ reserved: 3 });
  });

  it('let one body win a key that 20 bodies race for', async () => {
    await stockUp('contested', 1000);

    const answers = await together(20, (to, index) =>
      to.post('/orders', anOrderOf({ contested: index + 1 }), { 'idempotency-key': 'contested' }),
    );

    expect(statusCounts(answers)).toEqual({ 201: 1, 422: 19 });
    const { body: winner } = answers.find(({ status }) => status === 201);
    expect(await product('contested')).toMatchObject({ reserved: winner.items[0].qty });
  });

  it('make one order of 20 tabs with one reference, though it takes the last unit', async () => {
    await stockUp('tabbed', 1);

    const answers = await together(20, (to, index) =>
      to.post('/orders', anOrderOf({ tabbed: 1 }, { reference: 'cart-7' }), {
        'idempotency-key': `tab-${index}`,
      }),
    );

    expect(statusCounts(answers)).toEqual({ 201: 1, 409: 19 });
    expect(new Set(answers.map(({ body }) => body.id ?? body.orderId)).size).toBe(1);
    expect(await product('tabbed')).toMatchObject({ reserved: 1 });
    expect(
      await api.sql(`SELECT FROM ordergate.decisions WHERE reference = 'cart-7'`),
    ).toHaveLength(1);
  });

  it('never deadlock on crossed lines, placed or moved', async () => {
    for (const sku of ['a', 'B', 'c']) await stockUp(sku, 1000);
    const crossings = [
      { a: 1, B: 1, c: 1 },
      { c: 1, B: 1, a: 1 },
      { B: 1, c: 1, a: 1 },
    ];
    const place = (to, index) => to.post('/orders', anOrderOf(crossings[index % 3]));

    const first = await together(60, place);
    const [moved, second] = await Promise.all([
      together(60, (to, index) =>
        to.post(`/orders/${first[index].body.id}/${index < 30 ? 'cancel' : 'fulfill'}`),
      ),
      together(60, place),
    ]);

    expect(statusCounts([...first, ...moved, ...second])).toEqual({ 200: 60, 201: 120 });
    for (const sku of ['a', 'B', 'c']) {
      expect(await product(sku)).toMatchObject({ stock: 970, reserved: 60 });
    }
  });

  it('release once for ten cancels', async () => {
    await stockUp('cancelled', 10);
    await api.post('/orders', anOrderOf({ cancelled: 5 }));
    const { body: order } = await api.post('/orders', anOrderOf({ cancelled: 2 }));

    const answers = await together(10, (to) => to.post(`/orders/${order.id}/cancel`));

    expect(statusCounts(answers)).toEqual({ 200: 10 });
    expect(await product('cancelled')).toMatchObject({ stock: 10, reserved: 5 });
    expect((await api.get(`/orders/${order.id}`)).body.history).toHaveLength(2);
  });

  it('let either a cancel or a fulfilment win, never both', async () => {
    await stockUp('torn', 10);
    const { body: order } = await api.post('/orders', anOrderOf({ torn: 4 }));

    const answers = await together(10, (to, index) =>
      to.post(`/orders/${order.id}/${index % 2 ? 'cancel' : 'fulfill'}`),
    );

    expect(statusCounts(answers)).toEqual({ 200: 5, 409: 5 });
    const { status } = (await api.get(`/orders/${order.id}`)).body;
    const stock = status === 'fulfilled' ? 6 : 10;
    expect(await product('torn')).toMatchObject({ stock, reserved: 0 });
  });

  it('lose no delivery that arrives among orders', async () => {
    await stockUp('restocked', 20);

    await Promise.all([
      together(20, (to) => to.patch('/products/restocked', { stockDelta: 3 })),
      together(20, (to) => to.post('/orders', anOrderOf({ restocked: 1 }))),
    ]);

    expect(await product('restocked')).toMatchObject({ stock: 80, reserved: 20 });
  });
});
