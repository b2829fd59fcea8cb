import pg from 'pg';
import type { DataSourceOptions } from 'typeorm';
import { Connection, type ConnectionConfig } from './connection.js';

/** Every table lives here, so the service can share a database with others. */
export const SCHEMA = 'ordergate';

export const CLIENT_OPTIONS = {
  Client: Connection,
  application_name: 'ordergate',
  connectionTimeoutMillis: 4000,
  keepAlive: true,
  pipeline: true,
};

export function connectionOptions(
  config: ConnectionConfig,
): Extract<DataSourceOptions, { type: 'postgres' }> {
  return { type: 'postgres', driver: pg, schema: SCHEMA, extra: config, installExtensions: false };
}
