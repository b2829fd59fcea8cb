import { Get, Patch, Put } from '@nestjs/common';
import { ApiParam } from '@nestjs/swagger';
import { BODY_PROBLEMS } from '../http/body.js';
import { ApiController, Route } from '../http/decorators.js';
import { IsText } from '../http/validation/members.js';
import { FromRequest, ValidBody, ValidQuery } from '../http/validation/parameters.js';
import { validate } from '../http/validation/validate.js';
import { CatalogService } from './catalog.service.js';
import {
  PatchProductDto,
  ProductDto,
  ProductPageDto,
  ProductQueryDto,
  PutProductDto,
} from './product.dto.js';

class SkuPath {
  @IsText({ required: true }) sku!: string;
}

const SkuParam = (): ParameterDecorator =>
  FromRequest(
    ({ params: { sku } }) => validate(SkuPath, { sku }).sku,
    ApiParam({ name: 'sku', type: 'string', example: 'MUG-1' }),
  );

@ApiController('products', 'Products')
export class ProductsController {
  constructor(private readonly catalog: CatalogService) {}

  @Get()
  @Route({
    summary: 'List the products, by SKU',
    roles: ['checkout', 'reviewer'],
    answers: ProductPageDto,
    problems: ['invalid-request'],
  })
  listProducts(@ValidQuery(ProductQueryDto) query: ProductQueryDto): Promise<ProductPageDto> {
    return this.catalog.list(query);
  }

  @Get(':sku')
  @Route({
    summary: 'Read a product',
    roles: ['checkout', 'reviewer'],
    answers: ProductDto,
    problems: ['invalid-request', 'not-found'],
  })
  getProduct(@SkuParam() sku: string): Promise<ProductDto> {
    return this.catalog.find(sku);
  }

  @Put(':sku')
  @Route({
    summary: 'Create or replace a product',
    description: 'Its reservations stay, even if the new stock is below them.',
    roles: [],
    answers: ProductDto,
    problems: BODY_PROBLEMS,
  })
  putProduct(
    @SkuParam() sku: string,
    @ValidBody(PutProductDto) product: PutProductDto,
  ): Promise<ProductDto> {
    return this.catalog.put(sku, product);
  }

  @Patch(':sku')
  @Route({
    summary: 'Change some members of a product',
    roles: [],
    answers: ProductDto,
    problems: [...BODY_PROBLEMS, 'not-found', 'stock-not-tracked'],
  })
  patchProduct(
    @SkuParam() sku: string,
    @ValidBody(PatchProductDto, { examples: { delivery: { value: { stockDelta: 24 } } } })
    changes: PatchProductDto,
  ): Promise<ProductDto> {
    return this.catalog.patch(sku, changes);
  }
}
