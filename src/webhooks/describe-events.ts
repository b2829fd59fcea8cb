import { getSchemaPath } from '@nestjs/swagger';
import { EVENTS, OrderEventDto } from './webhook.dto.js';

const HEADERS = {
  'webhook-id': 'The same on every attempt. An event can arrive twice: tell repeats by this.',
  'webhook-timestamp': 'When this attempt was made, in seconds since 1970.',
  'webhook-signature': 'Made with WEBHOOK_SECRET, by the Standard Webhooks specification.',
};

/** The events in the form of OpenAPI 3.1's `webhooks`, which a 3.0 document has as `x-webhooks`. */
export function describeEvents(): Record<string, object> {
  const parameters = Object.entries(HEADERS).map(([name, description]) => ({
    name,
    in: 'header',
    required: true,
    description,
    schema: { type: 'string' },
  }));
  const content = { 'application/json': { schema: { $ref: getSchemaPath(OrderEventDto) } } };
  const responses = {
    '2XX': { description: 'Received. After any other answer it is sent again.' },
  };
  return Object.fromEntries(
    Object.entries(EVENTS).map(([type, summary]) => {
      const requestBody = { required: true, content };
      return [type, { post: { summary, tags: ['Webhooks'], parameters, requestBody, responses } }];
    }),
  );
}
