import {
  Column,
  Entity,
  ManyToOne,
  OneToMany,
  PrimaryColumn,
  PrimaryGeneratedColumn,
  type Relation,
} from 'typeorm';

@Entity('products')
export class Product {
  @PrimaryColumn('text') sku!: string;
  @Column('numeric') price!: string;
  @Column('integer') stock!: number;
}

@Entity('orders')
export class Order {
  @PrimaryGeneratedColumn() id!: number;
  @Column('text') reference!: string;
  @Column('text') paymentMethod!: string;
  @Column('numeric') totalAmount!: number;
  @Column('jsonb') payment!: object;
  @Column('jsonb') customer!: object;
  @Column('jsonb') shippingAddress!: object;
  @OneToMany(() => OrderLine, (line) => line.order, { cascade: ['insert'] })
  lines!: Relation<OrderLine>[];
}

@Entity('order_lines')
export class OrderLine {
  @PrimaryGeneratedColumn() id!: number;
  @ManyToOne(() => Order, (order) => order.lines) order!: Relation<Order>;
  @Column('text') sku!: string;
  @Column('numeric') price!: number;
  @Column('integer') qty!: number;
}
