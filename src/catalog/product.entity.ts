import { Column, Entity, PrimaryColumn, type ValueTransformer } from 'typeorm';
import type { Amount } from '../domain/money.js';
import type { Product } from '../domain/product.js';

// The driver gives a `bigint` as a string; counts stay far below where a number loses digits.
const asNumber: ValueTransformer = {
  from: (value: string | null) => (value === null ? null : Number(value)),
  to: (value: unknown) => value,
};

@Entity('products')
export class ProductRecord implements Product {
  /** `productKey(sku)`. Whoever locks several products locks them in this order. */
  @PrimaryColumn('text') key!: string;
  @Column('text') sku!: string;
  @Column('text') name!: string;
  @Column('text', { name: 'name_key' }) nameKey!: string;
  @Column('bigint', { nullable: true, transformer: asNumber }) stock!: number | null;
  @Column('bigint', { transformer: asNumber }) reserved!: number;
  @Column('jsonb') prices!: Record<string, Amount>;
  @Column('boolean') active!: boolean;
  @Column('boolean') backorder!: boolean;
}
