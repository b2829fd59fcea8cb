import {
  Module,
  type DynamicModule,
  type FactoryProvider,
  type ModuleMetadata,
} from '@nestjs/common';
import { Log } from '../observability/log.js';
import { Metrics } from '../observability/metrics.js';
import { Settings, type SettingValues } from './settings.js';

export interface SettingsSource extends Pick<ModuleMetadata, 'imports'> {
  inject?: FactoryProvider['inject'];
  useFactory: (...injected: never[]) => SettingValues | Promise<SettingValues>;
}

/** Settings, the log and metrics, for every other module. */
@Module({})
export class CoreModule {
  static register({ imports, inject, useFactory }: SettingsSource): DynamicModule {
    const settings: FactoryProvider<Settings> = {
      provide: Settings,
      inject,
      useFactory: async (...injected: unknown[]) =>
        new Settings(await useFactory(...(injected as never[]))),
    };
    return {
      module: CoreModule,
      global: true,
      imports,
      providers: [settings, Log, Metrics],
      exports: [Settings, Log, Metrics],
    };
  }
}
