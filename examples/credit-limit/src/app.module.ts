import { Module } from '@nestjs/common';
import { OrdergateModule } from 'ordergate';
import { AccountsModule } from './accounts.module.js';
import { CartController } from './cart.controller.js';
import { CreditLimitHandler } from './credit-limit.handler.js';

@Module({
  imports: [OrdergateModule.forRoot({ handlers: [CreditLimitHandler], imports: [AccountsModule] })],
  controllers: [CartController],
})
export class AppModule {}
