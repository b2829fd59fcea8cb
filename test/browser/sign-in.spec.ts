import { putProducts, startApp } from '../support/app.js';
import { ADMIN, API_KEYS, CHECKOUT, REVIEWER } from '../support/scenes.js';
import { button, card, expectText, expectTexts, openConsole, signIn } from './console.js';

let api;
beforeAll(async () => {
  api = await startApp({ settings: { API_KEYS } });
  await putProducts(api.as(ADMIN));
});

const open = (route?) => openConsole(api, route, { refusals: [401] });
const title = (page) => page.getByRole('heading', { level: 1 });

// No 403 is among the refusals, so a view that oversteps its role fails the test.
test.each([
  [
    'admin',
    ADMIN,
    ['Review queue', 'Orders', 'Decisions', 'Try an order', 'Policy', 'Catalogue', 'Lists'],
  ],
  ['reviewer', REVIEWER, ['Review queue', 'Orders', 'Decisions', 'Policy', 'Catalogue', 'Lists']],
  ['checkout', CHECKOUT, ['Orders', 'Try an order', 'Catalogue']],
])('%s is offered only what the role may do', async (role, secret, views) => {
  const page = await open();
  await signIn(page, secret);
  const links = page.getByRole('navigation').getByRole('link');
  await expectTexts(links, views);
  await expectText(title(page), role === 'checkout' ? 'Try an order' : 'Review queue');

  for (const view of views) {
    await links.filter({ hasText: view }).click();
    await expectText(title(page), view);
    await expectTexts(page.locator('.loading'), []);
    expect(await button(page, 'Publish').count()).toBe(+(view === 'Policy' && role === 'admin'));
  }
  await links.filter({ hasText: 'Catalogue' }).click();
  await expectText(card(page, 'Products'), 'Enamel mug');
  expect(await page.getByLabel('Drop a catalogue file').count()).toBe(+(role === 'admin'));
  expect(await button(page, 'Edit MUG-1').count()).toBe(+(role === 'admin'));
});

test('a wrong key is refused, and a right one lasts for its tab until signing out', async () => {
  const page = await open('lists');
  await signIn(page, 'not-a-key');
  await expectText(page.getByRole('alert'), 'The service does not know this key.');

  await signIn(page, REVIEWER);
  await expectText(title(page), 'Lists');
  await page.reload();
  await expectText(title(page), 'Lists');
  // Cookies and local storage are what would outlive the tab.
  expect(await page.context().storageState()).toEqual({ cookies: [], origins: [] });

  await button(page, 'Sign out').click();
  await expectText(title(page), 'Sign in');
  expect(await page.evaluate('sessionStorage.length')).toBe(0);
});
