# Licence keys and gift cards. Nothing is shipped, so there is no address link, and delivery cannot
# be called back, so the e-mail address matters and the limits are low.
chain:
  - handler: InventoryCheck
    options: { maxQuantity: 10 }
  - handler: PaymentValidation
    options: { methods: [credit_card, debit_card, paypal] }
  - handler: FraudDetection
    options:
      maxAmount: { USD: 500, EUR: 500, GBP: 500 }
      velocity:
        - { by: email, window: 1h, max: 5 }
        - { by: device, distinct: card, window: 1d, max: 3, severity: reject }
        - { by: ip, distinct: card, window: 10m, max: 3, severity: reject }
  - handler: CustomRules
    options:
      rules:
        - code: custom.email_required
          when: >-
            !has(order.customer.email) || !order.customer.email.matches('^[^@ ]+@[^@ ]+$')
          severity: reject
          detail: Give the e-mail address to deliver to.
          pointer: '#/customer/email'
        - code: custom.many_gift_cards
          when: order.items.map(i, has(i.sku) && i.sku.upperAscii().startsWith('GIFT-'), i.qty).sum() > 3
          severity: review
          detail: More than three gift cards.
          pointer: '#/items'
severities:
  fraud.disposable_email: reject
reviewExpiry: 4h
