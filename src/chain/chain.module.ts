import { Module, type DynamicModule, type ModuleMetadata, type Type } from '@nestjs/common';
import type { OrderValidator } from './order-validator.js';
import { ORDER_VALIDATORS, ValidationChainService } from './validation-chain.service.js';

export interface ChainOptions extends Pick<ModuleMetadata, 'imports' | 'providers'> {
  handlers: Type<OrderValidator>[];
}

@Module({})
export class ChainModule {
  /** `imports` and `providers` bring whatever the handlers inject. */
  static register({ handlers, imports, providers = [] }: ChainOptions): DynamicModule {
    const validators = {
      provide: ORDER_VALIDATORS,
      inject: handlers,
      useFactory: (...instances: OrderValidator[]) => instances,
    };
    return {
      module: ChainModule,
      global: true,
      imports,
      providers: [...providers, ...handlers, validators, ValidationChainService],
      exports: [ValidationChainService],
    };
  }
}
