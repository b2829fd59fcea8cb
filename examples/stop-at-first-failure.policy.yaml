# The first link that rejects an order ends the chain. The links then run one after another, which
# spares a paid check further down, and a caller learns of fewer faults at a time.
chain:
  - { handler: InventoryCheck, stopOnFailure: true }
  - { handler: PaymentValidation, stopOnFailure: true }
  - { handler: FraudDetection, stopOnFailure: true }
  - { handler: AddressValidation }
