import type { CustomFieldConfig } from '@vendure/core';

declare module '@vendure/core/dist/entity/custom-entity-fields.js' {
  interface CustomOrderFields {
    /** Whether Ordergate reserves this order's units. `null`: it has not come to the gate. */
    ordergateReserved: boolean | null;
  }
}

export const RESERVED_FIELD: CustomFieldConfig = {
  name: 'ordergateReserved',
  type: 'boolean',
  nullable: true,
  internal: true,
};
