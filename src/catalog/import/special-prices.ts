import { UnreadableInput } from '../../domain/fault.js';
import type { SpecialPrice } from '../../domain/product.js';
import type { Column } from '../../files/table.js';
import { validate } from '../../http/validation/validate.js';
import { specialPriceOf } from '../product-terms.js';
import { PatchProductDto } from '../product.dto.js';

/** A cell that holds a product's special prices as `PUT /products/{sku}` takes them. */
export function readSpecialPrices(
  column: Column | undefined,
  index: number,
): SpecialPrice[] | undefined {
  const text = column?.text(index);
  if (!column || text === undefined) return undefined;
  try {
    const { specialPrices } = validate(PatchProductDto, {
      specialPrices: JSON.parse(text) as unknown,
    });
    return (specialPrices ?? []).map(specialPriceOf);
  } catch (error) {
    if (error instanceof UnreadableInput) throw column.fault(index, error.message.slice(0, 500));
    if (!(error instanceof SyntaxError)) throw error;
    throw column.fault(
      index,
      'Special prices are a JSON list: [{"currency":"USD","amount":"9.95","minQty":10}].',
    );
  }
}
