import { Get } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import { setTimeout as sleep } from 'node:timers/promises';
import { Database } from '../database/database.js';
import { Problem } from '../domain/problem.js';
import { ApiController, Route } from '../http/decorators.js';
import { Drain } from './drain.js';

const PATIENCE_MS = 2000;

class HealthDto {
  @ApiProperty({ enum: ['ok'] }) status!: 'ok';
}

@ApiController('health', 'Operations')
export class HealthController {
  constructor(
    private readonly database: Database,
    private readonly drain: Drain,
  ) {}

  @Get('live')
  @Route({ summary: 'Whether the process is running', roles: 'anyone', answers: HealthDto })
  getLiveness(): HealthDto {
    return { status: 'ok' };
  }

  @Get('ready')
  @Route({
    summary: 'Whether it can take orders',
    roles: 'anyone',
    answers: HealthDto,
    problems: ['database-unavailable', 'shutting-down'],
  })
  async getReadiness(): Promise<HealthDto> {
    if (this.drain.isDraining)
      throw new Problem('shutting-down', 'Send requests to another replica.');
    const isWritable = await Promise.race([
      this.isWritable(),
      sleep(PATIENCE_MS, false, { ref: false }),
    ]);
    if (!isWritable)
      throw new Problem('database-unavailable', 'The database does not answer, or is a standby.');
    return { status: 'ok' };
  }

  private isWritable(): Promise<boolean> {
    return this.database
      .query<[{ standby: boolean }]>('SELECT pg_is_in_recovery() AS standby')
      .then(
        ([{ standby }]) => !standby,
        () => false,
      );
  }
}
