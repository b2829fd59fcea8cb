// Exports name a gateway or a checkout's caption where a policy names the way of paying.
const METHODS: [RegExp, string][] = [
  [/paypal|^ppcp/, 'paypal'],
  [/^debit.?card/, 'debit_card'],
  [
    /credit.{0,12}card|^card$|(shopify|woocommerce|woo).?payments|stripe|authorize.?net|(apple|google).?pay/,
    'credit_card',
  ],
  [/^((online|in.?person).)?cc$|^shop.?pay$/, 'credit_card'],
  // These take the payment themselves, and do not tell the seller how.
  [/^(amazon|ebay|etsy|square)$|^(ebay|etsy).*payments$/, 'credit_card'],
  [/bank.?(transfer|deposit)|wire.?transfer|^bacs$/, 'bank_transfer'],
];

/** The default policy's word for a payment method, if it has one. */
export function everydayMethod(caption: string): string | undefined {
  const lowered = caption.toLowerCase();
  return METHODS.find(([pattern]) => pattern.test(lowered))?.[1];
}
