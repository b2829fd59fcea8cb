import { anOrder, putProducts, startApp } from '../support/app.js';
import { ADMIN, API_KEYS } from '../support/scenes.js';
import {
  button,
  card,
  chooseFile,
  expectText,
  expectTexts,
  newTab,
  openConsole,
  PHONE,
  seriousViolations,
  signIn,
  typeInEditor,
} from './console.js';
import { hold, orderWithAPast, startShop } from './shop.js';

/** Goes through every view of a service with keys, and stops at each for `look`. */
async function tour(options, look) {
  const api = (await startApp({ settings: { API_KEYS } })).as(ADMIN);
  await putProducts(api);
  const page = await openConsole(api, 'orders', { refusals: [401, 422], ...options });
  const go = (route) => page.goto(`${api.url}/console#/${route}`);
  async function stop(name, sign) {
    await page.getByText(sign).first().waitFor();
    await expectTexts(page.locator('.loading'), []);
    await look(page, name);
  }

  await stop('signing in', 'API key');
  await signIn(page, ADMIN);
  await stop('the first steps', 'Send your first order');

  const customer = { email: `${'long'.repeat(15)}@mailinator.com`, ip: '203.0.113.7' };
  await api.post('/orders', anOrder({ customer }));
  await api.post('/lists/block', { kind: 'email', value: 'thief@example.com' });
  const refused = (await api.post('/orders', anOrder({ customer, totalAmount: 1 }))).body;
  const held = await hold(api, 'HELD', { customer });
  const busy = await orderWithAPast(api, { customer });

  await go('lists');
  await stop('lists', 'thief@example.com');
  await go('review');
  await stop('the queue', 'payment.avs_failed');
  await go(`review/${held.id}`);
  await stop('a held order', 'Other attempts');
  await button(page, 'Reject').click();
  await stop('a dialog', 'Reject HELD?');
  await go('orders');
  await stop('orders', 'HELD');
  await go(`orders/${busy.id}`);
  await stop('an order', 'Declined');
  await button(page, 'Fulfil').click();
  await page.getByLabel('Only a part of it').check();
  await stop('a part', 'Fulfil this part');
  await go('try');
  await stop('the form', 'address.zip_invalid');
  await button(page, 'JSON').click();
  await stop('the JSON', '"shippingAddress"');
  await go('decisions');
  if (options.viewport === PHONE) await button(page, 'Plots').click();
  await stop('decisions', 'Commonest codes');
  await go(`decisions/${refused.decisionId}`);
  await stop('a decision', 'Other attempts');
  await go('policy');
  await button(page, 'Large guest order').click();
  await stop('the policy as a form', 'No faults');
  await typeInEditor(page, 'reviewExpiry: soon');
  await stop('a faulty policy', '1 fault');
  await typeInEditor(page, 'severities: { payment.avs_failed: reject }');
  await button(page, 'Run the backtest').click();
  await stop('a backtest', 'would end differently');
  await go('catalogue');
  await stop('the catalogue', 'Enamel mug');
  await button(page, 'Edit MUG-1').click();
  await button(page, 'Add a special price').click();
  await stop('a product', 'Customer group');
  await page.keyboard.press('Escape');
  await chooseFile(page, 'sku,name,stock\nAPRON-1,Apron,many\n');
  await stop('a dry run', 'The file has faults');
}

test.each(['light', 'dark'])(
  'no view has a serious accessibility fault in %s',
  async (colorScheme) => {
    const found = [];
    await tour({ colorScheme }, async (page, name) => {
      found.push(...(await seriousViolations(page)).map((violation) => `${name}: ${violation}`));
    });
    expect(found).toEqual([]);
  },
);

test('no view is wider than a phone', async () => {
  const tooWide = [];
  await tour({ viewport: PHONE }, async (page, name) => {
    const width = await page.evaluate('document.documentElement.scrollWidth');
    if (width > PHONE.width) tooWide.push(name);
  });
  expect(tooWide).toEqual([]);
});

test.each(['orders', 'decisions', 'catalogue'])(
  'on a phone, the search of %s is on the first screen',
  async (view) => {
    const api = await startShop();
    await hold(api, 'HELD');
    const page = await openConsole(api, view, { viewport: PHONE });
    await page.getByRole('table').waitFor();
    const { y, height } = await page.getByRole('searchbox').first().boundingBox();
    expect(y + height).toBeLessThan(PHONE.height);
  },
);

test('/ leads to the review queue, in under 60 KB', async () => {
  const api = await startShop();
  await hold(api, 'HELD');
  const page = await newTab(api);
  const requests = [];
  page.on('request', (request) => requests.push(request));
  await page.goto(api.url);
  await expectText(card(page, 'Lines'), 'Enamel mug');

  const sizes = await Promise.all(requests.map((request) => request.sizes()));
  const bytes = sizes.reduce((sum, { responseBodySize }) => sum + responseBodySize, 0);
  expect(bytes).toBeGreaterThan(10_000);
  expect(bytes).toBeLessThan(60_000);
  expect(await page.getByRole('link', { name: 'API explorer' }).getAttribute('href')).toBe('/docs');
});

describe('a new service', () => {
  let api;
  beforeAll(async () => {
    api = await startApp();
  });

  test('the page comes with a strict Content-Security-Policy', async () => {
    const policy = (await api.get('/console')).headers.get('content-security-policy');
    expect(policy).toContain("default-src 'none'");
    expect(policy).not.toMatch(/unsafe|\*|:/);
  });

  test.each([
    ['review', '/orders', 'Nothing to review'],
    ['orders', '/orders', 'No orders yet'],
    ['try', '/products', 'inventory.unknown_product'],
    ['decisions', '/decisions', 'No attempts yet'],
    ['policy', '/policy', 'Version 1 is live'],
    ['catalogue', '/products', 'No products yet'],
    ['lists', '/lists/block', 'The block list is empty'],
  ])(
    '%s shows that it loads, that it failed, and then an empty service',
    async (view, path, empty) => {
      const page = await newTab(api, { refusals: [503] });
      let stall;
      const stalled = new Promise((resolve) => (stall = resolve));
      await page.route(({ pathname }) => pathname === path, stall, { times: 1 });
      await page.goto(`${api.url}/console#/${view}`);
      const request = await stalled;
      await expectText(page.getByRole('main'), 'Loading…');

      await request.fulfill({ status: 503, json: { detail: 'The database is away.' } });
      await expectText(page.getByRole('alert'), 'The database is away.');
      await button(page, 'Try again').click();
      await expectText(page.getByRole('main'), empty);
    },
  );
});
