# Two known accounts skip the fraud link, block list included. A guest has no id, and a link whose
# condition hinges on an absent member runs. Trust only what your server sets, not what shoppers type.
chain:
  - handler: InventoryCheck
  - handler: PaymentValidation
  - handler: FraudDetection
    when: "!(order.customer.id in ['1001', '1002'])"
  - handler: AddressValidation
