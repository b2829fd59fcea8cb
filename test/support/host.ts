import {
  BadRequestException,
  Body,
  Catch,
  Controller,
  ForbiddenException,
  Get,
  Injectable,
  Module,
  Post,
  UseFilters,
  ValidationPipe,
} from '@nestjs/common';
import { APP_FILTER, APP_GUARD, APP_PIPE, NestFactory } from '@nestjs/core';
import { IsString } from 'class-validator';
import { Column, DataSource, Entity, PrimaryColumn } from 'typeorm';
import {
  OrderValidator,
  PlacementService,
  ProblemFilter,
  ValidationChainService,
  z,
} from '../../src/index.js';
import { atEnd, clientOf } from './app.js';

// A shop's own Nest application, with all that such an application makes global.

@Entity('accounts')
class Account {
  @PrimaryColumn('text') id: string;
  @Column('integer') credit: number;
}

@Module({})
class AccountsModule {}

/** The shop's own TypeORM connection, with one account in it. */
export function accountsIn(url) {
  const useFactory = async () => {
    const options = { type: 'postgres', url, entities: [Account], synchronize: true };
    const source = await new DataSource(options).initialize();
    atEnd(() => source.destroy());
    await source.manager.save(Account, { id: 'small', credit: 20 });
    return source;
  };
  const providers = [{ provide: DataSource, useFactory }];
  return { module: AccountsModule, providers, exports: [DataSource] };
}

@Injectable()
export class CreditHandler extends OrderValidator {
  readonly name = 'Credit';
  readonly codes = { 'credit.exceeded': { severity: 'reject', description: 'Over the credit.' } };
  readonly options = z.strictObject({ overdraft: z.number().default(0) });

  constructor(private readonly source: DataSource) {
    super();
  }

  async check({ customer, totalAmount }, { options }) {
    const account = await this.source.manager.findOneBy(Account, { id: customer?.id ?? '' });
    const isOver = account && Number(totalAmount) > account.credit + options.overdraft;
    return isOver ? [{ code: 'credit.exceeded', detail: 'Too much.' }] : [];
  }
}

class NoteDto {
  @IsString() text: string;
}

@Controller('shop')
class ShopController {
  constructor(
    private readonly chain: ValidationChainService,
    private readonly placement: PlacementService,
    private readonly source: DataSource,
  ) {}

  @Post('quote')
  quote(@Body() order: object) {
    return this.chain.validate(order);
  }

  @Post('checkout')
  @UseFilters(ProblemFilter)
  checkOut(@Body() order: object) {
    return this.placement.place(order, { caller: 'web' });
  }

  @Post('notes')
  addNote(@Body() note: NoteDto) {
    return note;
  }

  @Get('tables')
  listTables() {
    return this.source.entityMetadatas.map(({ tablePath }) => tablePath);
  }
}

@Catch()
class ShopFilter {
  catch(error, host) {
    const reply = host.switchToHttp().getResponse();
    reply.status(error.getStatus?.() ?? 500).send({ shopSays: error.message });
  }
}

class ShopGuard {
  canActivate(context) {
    if (context.switchToHttp().getRequest().headers['x-banned'])
      throw new ForbiddenException('Banned.');
    return true;
  }
}

const pipe = new ValidationPipe({
  transform: true,
  whitelist: true,
  forbidNonWhitelisted: true,
  exceptionFactory: () => new BadRequestException('Not a note.'),
});

/** Starts the shop under the prefix `/api`. `prepare` may set the application up further. */
export async function startHost(adapter, imports, { prepare, ...options } = {}) {
  @Module({
    imports,
    controllers: [ShopController],
    providers: [
      { provide: APP_FILTER, useClass: ShopFilter },
      { provide: APP_GUARD, useClass: ShopGuard },
      { provide: APP_PIPE, useValue: pipe },
    ],
  })
  class ShopModule {}

  const app = await NestFactory.create(ShopModule, adapter, {
    logger: false,
    abortOnError: false,
    ...options,
  });
  atEnd(() => app.close());
  app.setGlobalPrefix('api');
  prepare?.(app);
  await app.listen(0, '127.0.0.1');
  return { ...clientOf(`${await app.getUrl()}/api`), app };
}
