import pg from 'pg';
import type { DataSourceOptions } from 'typeorm';

/** Every table lives here, so the service can share a database with others. */
export const SCHEMA = 'ordergate';

export const QUERY_TIMEOUT_MS = 30_000;

export const CLIENT_OPTIONS = {
  application_name: 'ordergate',
  connectionTimeoutMillis: 4000,
  keepAlive: true,
  pipeline: true,
};

export function connectionOptions(url: string): Extract<DataSourceOptions, { type: 'postgres' }> {
  return {
    type: 'postgres',
    driver: pg,
    url,
    schema: SCHEMA,
    extra: CLIENT_OPTIONS,
    installExtensions: false,
  };
}
