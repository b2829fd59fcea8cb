import { isCurrency } from '../../domain/currency.js';
import type { Members } from '../../files/column-map.js';
import { LIMITS } from '../product-terms.js';

/** What any table can give, under these names or through `map`. A layout may read more. */
// prettier-ignore
export const PRODUCT_MEMBERS: Members = {
  names: ['sku', 'name', 'stock', 'price', 'currency', 'active', 'discontinued', 'backorder',
    'salePrice', 'saleStarts', 'saleEnds', ...LIMITS, 'specialPrices'],
  isOpen: (member) => member.startsWith('prices.') && isCurrency(member.slice(7).toUpperCase()),
};
