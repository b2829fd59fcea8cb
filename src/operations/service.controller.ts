import { Get, Res } from '@nestjs/common';
import { ApiOkResponse, ApiProperty } from '@nestjs/swagger';
import { ROLES, type Role } from '../config/api-keys.js';
import { ApiController, CurrentCaller, Route } from '../http/decorators.js';
import type { Caller, Reply } from '../http/exchange.js';
import { Metrics } from '../observability/metrics.js';

class CallerDto {
  @ApiProperty({ description: "The key's name; `local` without API_KEYS." }) name!: string;
  @ApiProperty({ enum: ROLES }) role!: Role;
}

@ApiController('', 'Operations')
export class ServiceController {
  constructor(private readonly metrics: Metrics) {}

  @Get('me')
  @Route({
    summary: "The calling key's name and role",
    roles: ['checkout', 'reviewer'],
    answers: CallerDto,
  })
  getCaller(@CurrentCaller() { name, role }: Caller): CallerDto {
    return { name, role };
  }

  @Get('metrics')
  @ApiOkResponse({ content: { 'text/plain': { schema: { type: 'string' } } } })
  @Route({ summary: "This replica's metrics, in Prometheus's text form", roles: ['reviewer'] })
  getMetrics(@Res({ passthrough: true }) reply: Reply): Promise<string> {
    reply.header('Content-Type', this.metrics.registry.contentType);
    return this.metrics.registry.metrics();
  }
}
