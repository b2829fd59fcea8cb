// First, so that Ordergate's TypeORM is loaded before the shop's own.
import { OrdergateModule, OrderValidator, toMicros } from 'ordergate';
import type { Codes, Issue, Order } from 'ordergate';
import { Body, Controller, Injectable, Module, Post } from '@nestjs/common';
import { InjectRepository, TypeOrmModule } from '@nestjs/typeorm';
import { IsInt, IsString } from 'class-validator';
import { Column, Entity, PrimaryColumn, Repository } from 'typeorm';

@Entity('accounts')
export class Account {
  @PrimaryColumn('text') @IsString() id!: string;
  @Column('integer') @IsInt() credit!: number;
}

@Controller('accounts')
class AccountsController {
  constructor(@InjectRepository(Account) private readonly accounts: Repository<Account>) {}

  @Post()
  open(@Body() account: Account): Promise<Account> {
    return this.accounts.save(account);
  }
}

@Injectable()
export class CreditHandler extends OrderValidator {
  readonly name = 'Credit';
  readonly codes: Codes = {
    'credit.exceeded': { severity: 'reject', description: 'Over the credit.' },
  };

  constructor(@InjectRepository(Account) private readonly accounts: Repository<Account>) {
    super();
  }

  async check({ customer, totalAmount = '0' }: Order): Promise<Issue[]> {
    const account = await this.accounts.findOneBy({ id: customer?.id ?? '' });
    const isOver = account && toMicros(totalAmount) > toMicros(String(account.credit));
    return isOver ? [{ code: 'credit.exceeded', detail: 'Too much.' }] : [];
  }
}

const accounts = TypeOrmModule.forFeature([Account]);

@Module({
  imports: [
    TypeOrmModule.forRoot({
      type: 'postgres',
      url: process.env.DATABASE_URL,
      autoLoadEntities: true,
      synchronize: true,
      retryAttempts: 0,
    }),
    accounts,
    OrdergateModule.forRoot({ handlers: [CreditHandler], imports: [accounts] }),
  ],
  controllers: [AccountsController],
})
export class AppModule {}
