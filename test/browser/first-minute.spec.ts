import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { startApp } from '../support/app.js';
import { button, card, expectAccessible, expectText, expectTexts, openConsole } from './console.js';
import { press } from './keyboard.js';

test('an empty console shows how to begin, and its command places an order', async () => {
  const api = await startApp();
  const page = await openConsole(api);
  const sending = card(page, 'Send your first order');
  await expectText(sending, 'until the catalogue has its product');
  await expectText(card(page, 'Connect a shop'), `${api.url}/platforms/shopify`);
  await expectAccessible(page);
  await press(page.getByRole('link', { name: 'Import a catalogue' }));
  await page.getByText('Drop a catalogue file').waitFor();

  await api.put('/products/HAT', { name: "Baker's $HAT", stock: 5, prices: { USD: 9 } });
  await press(page.getByRole('link', { name: 'Orders' }));
  await expectText(sending, 'Baker');
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await press(button(sending, 'Copy'));
  await button(sending, 'Copied').waitFor();
  const command = await page.evaluate('navigator.clipboard.readText()');
  const env = { PATH: process.env.PATH };
  const { stdout } = await promisify(execFile)('sh', ['-c', command], { env });

  expect(JSON.parse(stdout)).toMatchObject({ status: 'accepted', items: [{ sku: 'HAT' }] });
  await expectTexts(sending, []);
  await expectText(page.getByRole('table'), 'buyer@example.com');
});
