import { Post } from '@nestjs/common';
import { BODY_PROBLEMS } from '../../http/body.js';
import { ApiController, Route } from '../../http/decorators.js';
import { ValidBody } from '../../http/validation/parameters.js';
import { EraseCustomerDto, ErasedDto } from './erasure.dto.js';
import { ErasureService } from './erasure.service.js';

@ApiController('customers', 'Customers')
export class ErasureController {
  constructor(private readonly erasure: ErasureService) {}

  @Post('erase')
  @Route({
    summary: "Erase a customer's, or an order's, personal data",
    description: 'From orders and decisions, for good. Amounts, lines, statuses and stock stay.',
    roles: [],
    answers: ErasedDto,
    problems: [...BODY_PROBLEMS, 'not-found'],
  })
  eraseCustomer(@ValidBody(EraseCustomerDto) customer: EraseCustomerDto): Promise<ErasedDto> {
    return this.erasure.erase(customer);
  }
}
