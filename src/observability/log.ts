import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { destination, pino, type Logger } from 'pino';
import { Settings } from '../config/settings.js';

// Lines are written in bunches. If nothing reads them, they are dropped rather than kept without bound.
const BUFFERING = { sync: false, minLength: 8192, periodicFlush: 25, maxLength: 16 * 1024 * 1024 };

/** JSON lines on standard output. */
@Injectable()
export class Log implements OnApplicationShutdown {
  private readonly logger: Logger;

  constructor({ logLevel }: Settings) {
    const output = logLevel === 'silent' ? process.stdout : destination(BUFFERING);
    this.logger = pino({ level: logLevel, base: null }, output);
  }

  info(message: string, fields: object = {}): void {
    this.logger.info(fields, message);
  }

  warn(message: string): void {
    this.logger.warn(message);
  }

  /** Takes only the error's stack: a driver's error also carries the query's parameters. */
  error(message: string, error: unknown, fields: object = {}): void {
    const cause = error instanceof Error ? (error.stack ?? error.message) : String(error);
    this.logger.error({ ...fields, cause }, message);
  }

  onApplicationShutdown(): void {
    this.logger.flush();
  }
}
