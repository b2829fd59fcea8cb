import { Module, type DynamicModule } from '@nestjs/common';
import { Settings } from '../config/settings.js';
import { Log } from '../observability/log.js';
import { BackgroundJobs } from './background-jobs.js';
import { Database, type Entities } from './database.js';

@Module({})
export class DatabaseModule {
  static register(entities: Entities): DynamicModule {
    const database = {
      provide: Database,
      inject: [Settings, Log],
      useFactory: (settings: Settings, log: Log) => Database.open(settings, entities, log),
    };
    return {
      module: DatabaseModule,
      global: true,
      providers: [database, BackgroundJobs],
      exports: [Database, BackgroundJobs],
    };
  }
}
