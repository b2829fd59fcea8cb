import { Module, type DynamicModule } from '@nestjs/common';
import { Settings } from '../config/settings.js';
import { BackgroundJobs } from './background-jobs.js';
import { Database, type Entities } from './database.js';

@Module({})
export class DatabaseModule {
  static register(entities: Entities): DynamicModule {
    const database = {
      provide: Database,
      inject: [Settings],
      useFactory: (settings: Settings) => Database.open(settings, entities),
    };
    return {
      module: DatabaseModule,
      global: true,
      providers: [database, BackgroundJobs],
      exports: [Database, BackgroundJobs],
    };
  }
}
