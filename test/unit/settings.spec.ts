import { Settings } from '../../src/config/settings.js';

const SECRET = 'a-secret-of-24-characters';

describe('Settings', () => {
  it('has defaults, for blank values too', () => {
    expect(new Settings({ PORT: ' ', API_KEYS: '' })).toMatchObject({
      host: '127.0.0.1',
      port: 3000,
      sampleData: true,
      apiKeys: [],
      rateLimit: 5000,
      logLevel: 'info',
    });
  });

  it('reads keys with spaces between them and colons in their secrets', () => {
    const { apiKeys } = new Settings({ API_KEYS: `a:admin:${SECRET}, b:checkout:x:${SECRET},` });

    expect(apiKeys).toEqual([
      { name: 'a', role: 'admin', secret: SECRET },
      { name: 'b', role: 'checkout', secret: `x:${SECRET}` },
    ]);
  });

  it.each([
    ['PORT', '65536'],
    ['PORT', '80.5'],
    ['RATE_LIMIT', '-1'],
    ['SAMPLE_DATA', 'perhaps'],
    ['LOG_LEVEL', 'loud'],
    ['DATABASE_URL', `mysql://root:${SECRET}@localhost/shop`],
    ['API_KEYS', SECRET],
    ['API_KEYS', 'shop:admin:too-short'],
    ['API_KEYS', `shop:owner:${SECRET}`],
    ['API_KEYS', `a:admin:${SECRET},b:checkout:${SECRET}`],
    ['WEBHOOK_URL', 'shop.example/hook'],
    ['WEBHOOK_SECRET', 'too-short'],
  ])('names a bad %s, and does not repeat %s', (name, value) => {
    const read = () => new Settings({ [name]: value });

    expect(read).toThrow(new RegExp(`^${name} .+\\.$`));
    expect(read).not.toThrow(value);
  });
});
