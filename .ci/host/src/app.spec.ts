import { AppModule, Account } from './app.module.js';
import { Test } from '@nestjs/testing';
import { CatalogService, createOpenApiDocument, PlacementService } from 'ordergate';
import type { OrderRequest } from 'ordergate';
import { OrdergateClient } from 'ordergate/client';
import { DataSource } from 'typeorm';

const order: OrderRequest = {
  items: [{ sku: 'MUG-1', price: 12.5, qty: 2 }],
  paymentMethod: 'bank_transfer',
  totalAmount: 25,
  shippingAddress: { street: '12 Harbor St', city: 'Portland', zip: '04101', country: 'US' },
};

it("places orders through the shop's handler, under Jest as a Nest project sets it up", async () => {
  const module = await Test.createTestingModule({ imports: [AppModule] }).compile();
  const app = await module.createNestApplication().init();
  const placeBy = (id: string) =>
    app.get(PlacementService).place({ ...order, customer: { id } }, { caller: 'test' });
  try {
    await app.get(CatalogService).put('MUG-1', { name: 'Enamel mug', stock: 10 });
    await app.get(DataSource).manager.save(Account, { id: 'small', credit: 20 });

    expect((await placeBy('small')).decision.errors).toMatchObject([{ code: 'credit.exceeded' }]);
    expect((await placeBy('large')).order?.status).toBe('accepted');
    expect(createOpenApiDocument(app).components?.schemas).toHaveProperty('OrderRequestDto');
  } finally {
    await app.close();
  }
});

it('loads the client', () => {
  expect(OrdergateClient.prototype.place).toBeInstanceOf(Function);
});
