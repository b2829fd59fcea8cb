import { testHandler } from '../../src/handlers/testing.js';
import { PaymentValidationHandler } from '../../src/handlers/payment/payment-validation.handler.js';

const order = {
  items: [{ sku: 'A', price: '0.10', qty: 3 }],
  totalAmount: '0.30',
  paymentMethod: 'credit_card',
};
const check = (members, facts = {}) =>
  testHandler(
    new PaymentValidationHandler(),
    { ...order, ...members },
    { currencies: ['USD', 'JPY', 'KWD'], now: new Date('2030-06-30T23:59:59Z'), ...facts },
  );
const codesOf = async (members, facts?) =>
  (await check(members, facts)).map(({ code }) => code.replace('payment.', ''));
const priced = (price, qty = 1) => ({ items: [{ sku: 'A', price, qty }] });

describe('PaymentValidation', () => {
  it.each([
    [{}, []],
    [{ paymentMethod: undefined }, ['method_required']],
    [{ paymentMethod: 'barter' }, ['method_not_accepted']],
    [{ currency: 'EUR' }, ['unsupported_currency']],
    [{ totalAmount: undefined }, ['total_required']],
    [{ totalAmount: '0.00', discountAmount: '0.30' }, ['total_not_positive']],
    [{ totalAmount: '0.20', shippingAmount: '-0.10' }, ['negative_amount']],
    [{ totalAmount: '0.301' }, ['invalid_precision']],
    [{ totalAmount: '0.31' }, []],
    [{ totalAmount: '0.32' }, ['total_mismatch']],
    [{ totalAmount: '5.80', shippingAmount: '5', taxAmount: '1', discountAmount: '0.50' }, []],
    [{ taxAmount: '0.05', taxIncluded: true }, []],
    [{ ...priced('0.001', 1005), totalAmount: '1.01' }, []],
    [{ ...priced('1500'), currency: 'JPY', totalAmount: '1501' }, []],
    [{ ...priced('1500'), currency: 'JPY', totalAmount: '1500.5' }, ['invalid_precision']],
    [{ ...priced('20'), currency: 'KWD', totalAmount: '20.002' }, ['total_mismatch']],
    [{ payment: { expYear: 2030, expMonth: 6 } }, []],
    [{ payment: { expYear: 2030, expMonth: 5 } }, ['card_expired']],
    [{ payment: { expYear: 2030 } }, []],
    [{ payment: { expYear: 2029 } }, ['card_expired']],
    [{ payment: { ibanValid: false } }, ['invalid_iban']],
    [{ payment: { cvvResult: 'fail', avsResult: 'fail' } }, ['cvv_failed', 'avs_failed']],
    [{ payment: { cvvResult: 'unavailable', avsResult: 'unavailable' } }, []],
    [{ totalAmount: '1.25', feeAmount: '0.50', tipAmount: '0.47', roundingAmount: '-0.02' }, []],
    [{ totalAmount: '0.20', tipAmount: '-0.10' }, ['negative_amount']],
    [{ prepaidAmount: '-0.10' }, ['negative_amount']],
    [{ items: [{ price: '0.10', qty: 2, discountAmount: '-0.10' }] }, ['negative_amount']],
    [{ items: [{ price: '0.10', qty: 4, discountAmount: '0.10' }] }, []],
    [
      { items: [{ price: '0.10', qty: 1, discountAmount: '0.11' }], feeAmount: '0.31' },
      ['discount_too_large'],
    ],
    [{ items: [{ price: '12.99', qty: 0.333, discountAmount: '4.33' }], feeAmount: '0.30' }, []],
    [{ totalAmount: '0.00', discountAmount: '0.31' }, ['total_not_positive', 'discount_too_large']],
    [{ totalAmount: '0.10', discountAmount: '5.20', shippingAmount: '5' }, []],
    [{ prepaidAmount: '0.30', paymentMethod: undefined }, []],
    [{ prepaidAmount: '0.30', paymentMethod: 'gift_card' }, []],
    [{ prepaidAmount: '0.29', paymentMethod: undefined }, ['method_required']],
    [{ prepaidAmount: '0.31' }, ['prepaid_too_large']],
    [
      { totalAmount: '0.00', discountAmount: '0.30', paymentMethod: undefined },
      ['method_required', 'total_not_positive'],
    ],
  ])('finds in %j: %j', async (members, codes) => {
    expect(await codesOf(members)).toEqual(codes);
  });

  it('suggests the expected total and the nearest method', async () => {
    expect(await check({ paymentMethod: 'creditcard', totalAmount: '3.00' })).toMatchObject([
      { suggestion: 'credit_card' },
      { suggestion: '0.30' },
    ]);
  });

  it.each([
    ['43.26', []],
    ['43.30', []],
    ['43.28', ['total_mismatch']],
  ])('takes weighed lines summed exactly or rounded one by one: %s', async (totalAmount, codes) => {
    const items = Array(10).fill({ price: '12.99', qty: 0.333 });

    expect(await codesOf({ items, totalAmount })).toEqual(codes);
  });

  it.each([
    [{ discountAmount: '5' }],
    [{ discountAmount: '0.30' }],
    [{ totalAmount: '9.00', prepaidAmount: '5.00' }],
    [{ ...priced('0.001'), totalAmount: '0.001' }],
    [priced('999999999999', 2)],
  ])('suggests no total that it would refuse, for %j', async (members) => {
    const findings = await check(members);

    expect(findings).not.toEqual([]);
    expect(findings.filter(({ suggestion }) => suggestion)).toEqual([]);
  });

  it("keeps the issuer's checks from the shopper", async () => {
    const payment = { expYear: 2020, cvvResult: 'fail', avsResult: 'fail' };

    expect((await check({ payment })).map((finding) => finding.public)).toEqual([
      true,
      false,
      false,
    ]);
  });

  it('follows its options', async () => {
    const options = { methods: ['Invoice'], totalTolerance: 0 };

    expect(await codesOf({ paymentMethod: 'invoice', totalAmount: '0.31' }, { options })).toEqual([
      'total_mismatch',
    ]);
  });

  const found = { state: 'found', id: 'pi', secured: true, amount: '0.30', currency: 'USD' };

  it.each([
    [found, { payment: { cvvResult: 'fail' } }, []],
    [{ ...found, cvvResult: 'fail' }, { payment: { cvvResult: 'pass' } }, ['cvv_failed']],
    [{ ...found, secured: false }, {}, ['not_authorized']],
    [{ ...found, amount: '0.29' }, {}, ['amount_mismatch']],
    [{ ...found, currency: 'EUR' }, {}, ['amount_mismatch']],
    [{ ...found, inUse: true }, {}, ['token_reused']],
    [{ state: 'not_found' }, {}, ['unknown_token']],
    [{ state: 'no_token' }, {}, ['token_required']],
    [{ state: 'no_token' }, { paymentMethod: 'paypal' }, []],
    [{ ...found, amount: '0.10' }, { prepaidAmount: '0.20' }, []],
    [found, { prepaidAmount: '0.20' }, ['amount_mismatch']],
    [{ state: 'no_token' }, { prepaidAmount: '0.30' }, []],
    [{ state: 'no_token' }, { payWithin: '1h' }, []],
    [{ ...found, secured: false, cvvResult: 'fail' }, { payWithin: '1h' }, []],
    [{ ...found, secured: false, amount: '0.29' }, { payWithin: '1h' }, ['amount_mismatch']],
    [{ ...found, secured: false, isVoid: true }, { payWithin: '1h' }, ['not_authorized']],
  ])('told %j by the provider, finds in %j: %j', async (payment, members, codes) => {
    expect(await codesOf(members, { payment })).toEqual(codes);
  });
});
