# A policy for a Medusa shop. Add the shop's currencies, each with a `maxAmount`.
currencies: [USD, EUR, GBP]
chain:
  - handler: InventoryCheck
  - handler: PaymentValidation
    # The method is Medusa's payment provider, and a promotion can make an order free.
    options: { methods: null, allowFree: true }
  - handler: FraudDetection
  - handler: AddressValidation
severities:
  # Medusa keeps the catalogue and reserves the stock.
  inventory.unknown_product: ignore
  # Medusa merges the lines that are alike.
  fraud.duplicate_items: ignore
