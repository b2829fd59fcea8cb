import {
  holdsCardNumber,
  isCardMember,
  looksLikeIban,
  maskIban,
} from '../../src/domain/card-data.js';

describe('holdsCardNumber', () => {
  it.each([
    '4242424242424242',
    '4222222222222',
    '3782 822463 10005',
    '5555-5555-5555-4444',
    '2223.0031.2200.3222',
    '4242\u00a04242\u00a04242\u00a04242',
    '4242\u200b4242\u200b4242\u200b4242',
    '４２４２４２４２４２４２４２４２',
    'tok_4242424242424242_visa',
    '12 4242 4242 4242 4242 12/30 123',
  ])('finds one in %s', (text) => {
    expect(holdsCardNumber(text)).toBe(true);
  });

  it.each([
    '4242424242424241',
    '424242',
    '0000000000000000',
    'pi_3MtwBwLkdIwHu7ix28a3tqPa',
    'ab4242424242424242cdef0123456789',
  ])('finds none in %s', (text) => {
    expect(holdsCardNumber(text)).toBe(false);
  });
});

describe('isCardMember', () => {
  it.each(['cardNumber', 'card_number', 'CC-Num', 'PAN', 'cvv2', 'cvc', 'securityCode'])(
    'knows %s anywhere',
    (name) => expect(isCardMember(name, false)).toBe(true),
  );

  it('knows "number" only in the payment, and never a check result', () => {
    expect(isCardMember('number', true)).toBe(true);
    expect(isCardMember('number', false)).toBe(false);
    expect(isCardMember('cvvResult', true)).toBe(false);
  });
});

describe('an IBAN', () => {
  it.each([
    'DE89370400440532013000',
    'de89 3704 0044 0532 0130 00',
    'IBAN: DE89-3704-0044-0532-0130-00',
  ])('is read from %s', (text) => {
    expect(looksLikeIban(text)).toBe(true);
    expect(maskIban(text)).toEqual({ iban: 'DE89**************3000', ibanValid: true });
  });

  it('is hidden whole if its ends would give it away', () => {
    expect(maskIban('DE89 3704')).toEqual({ iban: '********', ibanValid: false });
  });

  it('does not start with a digit', () => {
    expect(looksLikeIban('4242 4242 4242 4242')).toBe(false);
  });
});
