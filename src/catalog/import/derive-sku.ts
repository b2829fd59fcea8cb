import { createHash } from 'node:crypto';
import { productKey } from '../../domain/product.js';

const MAX_LENGTH = 120;

/** A readable SKU that depends on the product alone, so every export of it gives the same one. */
export function deriveSku(identity: string): string {
  const spelt = productKey(identity).replace(/\s+/g, '-');
  const slug = spelt.replace(/[^\p{L}\p{N}.-]+/gu, '-').slice(0, MAX_LENGTH);
  if (slug === spelt) return slug;
  // `S+` and `S/` must not become one product.
  const digest = createHash('sha256').update(spelt).digest('hex').slice(0, 8);
  return `${slug.toWellFormed()}-${digest}`.replace(/-+/g, '-');
}
