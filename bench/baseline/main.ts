// The textbook service that Ordergate is measured against: no chain, one transaction an order.
import {
  Body,
  Controller,
  Module,
  Post,
  UnprocessableEntityException,
  ValidationPipe,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { TypeOrmModule } from '@nestjs/typeorm';
import { DataSource, In } from 'typeorm';
import { CreateOrderDto } from './create-order.dto.js';
import { Order, OrderLine, Product } from './entities.js';

@Controller('orders')
class OrdersController {
  constructor(private readonly database: DataSource) {}

  @Post()
  create(@Body() { items, ...details }: CreateOrderDto): Promise<Order> {
    return this.database.transaction(async (manager) => {
      const products = await manager.findBy(Product, { sku: In(items.map(({ sku }) => sku)) });
      if (products.length < items.length) throw new UnprocessableEntityException('Unknown product');
      // In SKU order, or it would deadlock with itself.
      for (const { sku, qty } of items.toSorted((a, b) => a.sku.localeCompare(b.sku))) {
        const { affected } = await manager
          .createQueryBuilder()
          .update(Product)
          .set({ stock: () => 'stock - :qty' })
          .where('sku = :sku AND stock >= :qty', { sku, qty })
          .execute();
        if (!affected) throw new UnprocessableEntityException('Out of stock');
      }
      return manager.save(manager.create(Order, { ...details, lines: items }));
    });
  }
}

@Module({
  imports: [
    TypeOrmModule.forRoot({
      type: 'postgres',
      url: process.env.DATABASE_URL,
      entities: [Product, Order, OrderLine],
      poolSize: 10,
      synchronize: true,
    }),
  ],
  controllers: [OrdersController],
})
class BaselineModule {}

const app = await NestFactory.create(BaselineModule, new FastifyAdapter(), { logger: ['error'] });
app.useGlobalPipes(new ValidationPipe({ whitelist: true, transform: true }));
await app.listen(0, '127.0.0.1');
console.log(`The baseline is listening on ${await app.getUrl()}`);
