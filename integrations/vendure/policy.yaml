# A policy for a Vendure shop. Add the shop's currencies, each with a `maxAmount`.
currencies: [USD, EUR, GBP]
chain:
  - handler: InventoryCheck
  - handler: PaymentValidation
    # No method is known on the way to payment, and a coupon can make an order free.
    options: { methods: null, allowFree: true }
  - handler: FraudDetection
  - handler: AddressValidation
severities:
  # Vendure merges the lines that are alike.
  fraud.duplicate_items: ignore
