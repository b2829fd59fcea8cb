import { domainsOf, emailKey, ipKey, keysOf } from '../../src/domain/order-keys.js';

it.each([
  ['Ada@Example.COM', 'ada@example.com'],
  ['ada+shop+2@example.com', 'ada@example.com'],
  ['+ada@example.com', '+ada@example.com'],
  ['a.da@example.com.', 'a.da@example.com'],
  ['A.d.a+x@googlemail.com', 'ada@gmail.com'],
  ['ada@BÜCHER.example', 'ada@xn--bcher-kva.example'],
  ['Nobody', 'nobody'],
])('the e-mail key of %s is %s', (email, key) => expect(emailKey(email)).toBe(key));

it.each([
  ['192.0.2.1', '192.0.2.1'],
  ['::ffff:192.0.2.1', '192.0.2.1'],
  ['::FFFF:c000:201', '192.0.2.1'],
  ['2001:DB8:0:1:aaaa::1', '2001:db8:0:1::/64'],
  ['2001:0db8:0000:0001:ffff:0:0:9', '2001:db8:0:1::/64'],
  ['fe80::1%eth0', 'fe80::/64'],
  ['192.0.2', undefined],
])('the IP key of %s is %s', (ip, key) => expect(ipKey(ip)).toBe(key));

it('gives an e-mail domain and each above it', () => {
  expect(domainsOf('a@Mail.Example.com')).toEqual(['mail.example.com', 'example.com', 'com']);
});

it('takes the fingerprint for the card, else bin and last4 together', () => {
  const card = (payment) => keysOf({ payment }).card;
  expect(card({ fingerprint: 'fp', bin: '411111', last4: '1111' })).toBe('fp');
  expect(card({ bin: '411111', last4: '1111' })).toBe('4111111111');
  expect(card({ last4: '1111' })).toBeUndefined();
});

it('has no key for what an order lacks', () => {
  expect(keysOf({ customer: {}, shippingAddress: { city: 'Portland' } })).toEqual({});
});

describe('the address key', () => {
  const home = { street: '12 Harbor St', city: 'Portland', zip: '04101', country: 'US' };
  const key = (changes) => keysOf({ shippingAddress: { ...home, ...changes } }).address;

  it.each([
    { street: '12, HÄRBOR st.' },
    { city: 'Portlnd' },
    { zip: '04101-1234' },
    { name: 'Someone' },
  ])('is the same with %j', (changes) => expect(key(changes)).toBe('12harborst04101us'));

  it.each([{ street: '14 Harbor St' }, { street2: 'Apt 2' }, { zip: '04102' }])(
    'differs with %j',
    (changes) => expect(key(changes)).not.toBe(key({})),
  );

  it('has the city where there is no postcode, and is short enough to index', () => {
    expect(key({ zip: undefined })).toBe('12harborstportlandus');
    expect(key({ street: 'ﷺ'.repeat(255) })).toHaveLength(255);
  });
});
