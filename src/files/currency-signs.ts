import { isCurrency } from '../domain/currency.js';

/** The signs that mean one currency. `$`, `¥` and `kr` do not. */
const CURRENCY_OF_SIGN = new Map(
  Object.entries({
    '€': 'EUR',
    '£': 'GBP',
    '₹': 'INR',
    '₩': 'KRW',
    '₺': 'TRY',
    '₪': 'ILS',
    zł: 'PLN',
    Kč: 'CZK',
    円: 'JPY',
    R$: 'BRL',
    US$: 'USD',
    C$: 'CAD',
    CA$: 'CAD',
    A$: 'AUD',
    AU$: 'AUD',
    NZ$: 'NZD',
    HK$: 'HKD',
  }),
);

export function currencyOfSign(sign: string): string | undefined {
  return isCurrency(sign.toUpperCase()) ? sign.toUpperCase() : CURRENCY_OF_SIGN.get(sign);
}

/** Whether an amount written with this sign can be in this currency. */
export function signFits(sign: string, currency: string): boolean {
  const named = currencyOfSign(sign);
  if (named) return named === currency;
  // Of the currencies whose sign everyone knows, each is written with that sign alone.
  if (currency === 'EUR' || currency === 'GBP') return false;
  return currency !== 'USD' || sign === '$';
}
