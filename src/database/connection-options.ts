import pg from 'pg';
import type { DataSourceOptions } from 'typeorm';

/** Every table lives here, so the service can share a database with others. */
export const SCHEMA = 'ordergate';

export function connectionOptions(url: string): Extract<DataSourceOptions, { type: 'postgres' }> {
  return {
    type: 'postgres',
    driver: pg,
    url,
    schema: SCHEMA,
    applicationName: 'ordergate',
    connectTimeoutMS: 4000,
    installExtensions: false,
  };
}
