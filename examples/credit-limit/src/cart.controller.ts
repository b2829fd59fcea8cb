import { Body, Controller, HttpCode, Post, UseFilters } from '@nestjs/common';
import { ProblemFilter, ValidationChainService } from 'ordergate';

const NOT_POSSIBLE = 'We cannot take this order as it is. Please contact us.';

/** A route of the shop's own: what would stop this cart at the checkout? */
@Controller('cart')
@UseFilters(ProblemFilter)
export class CartController {
  constructor(private readonly chain: ValidationChainService) {}

  @Post('check')
  @HttpCode(200)
  async check(@Body() order: unknown): Promise<{ messages: string[] }> {
    const { errors } = await this.chain.validate(order);
    // The others would tell a fraudster which limit to stay under.
    const messages = errors.map((error) => (error.public ? error.detail : NOT_POSSIBLE));
    return { messages: [...new Set(messages)] };
  }
}
