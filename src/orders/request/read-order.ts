import { validate } from '../../http/validation/validate.js';
import { OrderRequestDto } from './order-request.dto.js';

/** @throws UnreadableInput with every fault */
export function readOrder(body: unknown): OrderRequestDto {
  return validate(OrderRequestDto, body);
}
