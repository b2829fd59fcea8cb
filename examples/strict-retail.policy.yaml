# A shop that sells goods worth reselling, and ships within the US and Canada.
currencies: [USD]
chain:
  - handler: InventoryCheck
    options: { maxQuantity: 5 }
  - handler: PaymentValidation
    options: { methods: [credit_card, debit_card], totalTolerance: 0 }
  - handler: FraudDetection
    options:
      maxAmount: { USD: 1500 }
      velocity:
        - { by: card, window: 1h, max: 3 }
        - { by: email, window: 1h, max: 5 }
        - { by: address, distinct: card, window: 1d, max: 3 }
        - { by: ip, distinct: card, window: 10m, max: 3, severity: reject }
  - handler: AddressValidation
    options: { countries: [US, CA] }
  - handler: CustomRules
    options:
      rules:
        - code: custom.large_guest_order
          when: order.totalAmount > 500 && !has(order.customer.id)
          severity: review
          detail: Large order without an account.
          pointer: '#/customer'
severities:
  address.po_box: reject
  fraud.country_mismatch: review
  fraud.disposable_email: reject
reviewExpiry: 24h
