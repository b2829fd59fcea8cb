# Cash on delivery is accepted, but only up to an amount in each currency.
chain:
  - handler: InventoryCheck
  - handler: PaymentValidation
    options: { methods: [credit_card, debit_card, paypal, cash_on_delivery] }
  - handler: FraudDetection
  - handler: AddressValidation
  - handler: CustomRules
    options:
      rules:
        - code: custom.cash_limit
          when: >-
            order.paymentMethod == 'cash_on_delivery' &&
            order.totalAmount > {'USD': 200, 'EUR': 180, 'GBP': 150}[order.currency]
          severity: reject
          detail: The order is too large for cash on delivery. Choose another way to pay.
          pointer: '#/paymentMethod'
