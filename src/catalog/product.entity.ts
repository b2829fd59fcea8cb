import type { ValueTransformer } from 'typeorm';
import { Column, Entity, PrimaryColumn } from '../database/own-typeorm.js';
import type { Amount } from '../domain/money.js';
import type { SpecialPrice } from '../domain/product.js';

// The driver gives a `numeric` as a string; quantities stay far below where a number loses digits.
const asNumber: ValueTransformer = {
  from: (value: string | null) => (value === null ? null : Number(value)),
  to: (value: unknown) => value,
};

const QUANTITY = { nullable: true, transformer: asNumber };

@Entity('products')
export class ProductRecord {
  /** `productKey(sku)`. Whoever locks several products locks them in this order. */
  @PrimaryColumn('text') key!: string;
  @Column('text') sku!: string;
  @Column('text') name!: string;
  @Column('text', { name: 'name_key' }) nameKey!: string;
  @Column('numeric', QUANTITY) stock!: number | null;
  @Column('numeric', { transformer: asNumber }) reserved!: number;
  @Column('jsonb') prices!: Record<string, Amount>;
  @Column('boolean') active!: boolean;
  @Column('boolean') backorder!: boolean;
  @Column('numeric', { ...QUANTITY, name: 'qty_step' }) qtyStep!: number | null;
  @Column('numeric', { ...QUANTITY, name: 'min_qty' }) minQty!: number | null;
  @Column('numeric', { ...QUANTITY, name: 'max_qty' }) maxQty!: number | null;
  @Column('numeric', { ...QUANTITY, name: 'max_per_customer' }) maxPerCustomer!: number | null;
  /** Never empty. */
  @Column('jsonb', { name: 'special_prices', nullable: true }) specialPrices!:
    SpecialPrice[] | null;
}
