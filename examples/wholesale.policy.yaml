# A wholesaler's baskets are large, costly, and list the same product more than once.
currencies: [GBP, EUR, USD]
chain:
  - handler: InventoryCheck
    options: { maxQuantity: null }
  - handler: PaymentValidation
  - handler: FraudDetection
    options:
      maxAmount: { GBP: 250000, EUR: 250000, USD: 250000 }
  - handler: AddressValidation
severities:
  fraud.duplicate_items: ignore
