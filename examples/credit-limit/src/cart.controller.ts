import { Body, Controller, HttpCode, Post, UseFilters } from '@nestjs/common';
import { ProblemFilter, ValidationChainService } from 'ordergate';

/** A route of the shop's own: what would stop this cart at the checkout? */
@Controller('cart')
@UseFilters(ProblemFilter)
export class CartController {
  constructor(private readonly chain: ValidationChainService) {}

  @Post('check')
  @HttpCode(200)
  async check(@Body() order: unknown): Promise<{ messages: string[] }> {
    const { errors } = await this.chain.validate(order);
    return { messages: errors.map(({ detail }) => detail) };
  }
}
