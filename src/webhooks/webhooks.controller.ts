import { Get, Post } from '@nestjs/common';
import { ApiExtraModels } from '@nestjs/swagger';
import { ApiController, Route } from '../http/decorators.js';
import { IdParam, ValidQuery } from '../http/validation/parameters.js';
import {
  EventQueryDto,
  OrderEventDto,
  RetriedDto,
  UndeliveredEventPageDto,
} from './webhook.dto.js';
import { WebhooksService } from './webhooks.service.js';

@ApiController('webhooks/events', 'Webhooks')
@ApiExtraModels(OrderEventDto)
export class WebhooksController {
  constructor(private readonly webhooks: WebhooksService) {}

  @Get()
  @Route({
    summary: 'List the events that have not been delivered, oldest first',
    roles: ['reviewer'],
    answers: UndeliveredEventPageDto,
    problems: ['invalid-request'],
  })
  listEvents(@ValidQuery(EventQueryDto) query: EventQueryDto): Promise<UndeliveredEventPageDto> {
    return this.webhooks.list(query);
  }

  @Post('retry')
  @Route({ summary: 'Send every failed event again', roles: [], status: 202, answers: RetriedDto })
  retryFailedEvents(): Promise<RetriedDto> {
    return this.webhooks.retryFailed();
  }

  @Post(':id/retry')
  @Route({
    summary: 'Send a failed or pending event now, under its old id',
    roles: [],
    status: 202,
    answers: RetriedDto,
    problems: ['not-found'],
  })
  retryEvent(@IdParam() id: string): Promise<RetriedDto> {
    return this.webhooks.retry(id);
  }
}
