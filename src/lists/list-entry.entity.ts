import { Column, Entity, PrimaryColumn } from '../database/own-typeorm.js';
import type { ListMatch, ListName } from '../domain/facts.js';

@Entity('list_entries')
export class ListEntry {
  @PrimaryColumn('uuid') id!: string;
  @Column('text') list!: ListName;
  @Column('text') kind!: ListMatch['kind'];
  /** As it was given. */
  @Column('text') value!: string;
  /** The kind and the normalised value, which is what orders are matched by. */
  @Column('text') key!: string;
  @Column('cidr', { nullable: true }) network!: string | null;
  @Column('text', { nullable: true }) note!: string | null;
  @Column('text') author!: string;
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
  @Column('timestamptz', { name: 'expires_at', nullable: true }) expiresAt!: Date | null;
}
