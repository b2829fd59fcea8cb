import { parse } from 'yaml';
import { anOrder, codesIn } from '../support/app.js';
import {
  button,
  card,
  expectAccessible,
  expectText,
  openConsole,
  typeInEditor,
} from './console.js';
import { choose, press, type } from './keyboard.js';
import { startShop } from './shop.js';

let api;
beforeEach(async () => {
  api = await startShop();
});

const group = (within, name) => within.getByRole('group', { name, exact: true });
const select = (within, name) => within.getByRole('combobox', { name, exact: true });
const judge = async (members) => (await api.post('/orders/validate', anOrder(members))).body;
const draftOf = (page) => page.evaluate(`JSON.parse(sessionStorage['ordergate.policy']).text`);
const open = () => openConsole(api, 'policy', { refusals: [400, 422] });

async function publish(page) {
  await press(button(page, 'Publish'));
  await press(button(page.getByRole('dialog'), 'Publish'));
  await expectText(page.getByRole('main'), 'Published as version 2.');
  return (await api.get('/policy')).body.policy;
}

test('limits, methods, countries, velocity and severities are set without YAML', async () => {
  const page = await open();
  await type(select(page, 'Currencies, the usual one first'), 'chf\n');
  await type(page.getByLabel('Most of one product'), '');
  await type(select(page, 'Payment methods'), 'Invoice\n');
  await press(button(page, 'Remove paypal'));
  await type(page.getByLabel('Highest total in USD'), '250.05');
  await press(button(page, 'Remove velocity rule 1'));
  await press(button(page, 'Add a velocity rule'));
  const added = page.getByRole('group', { name: /^velocity rule/ }).last();
  await type(added.getByLabel('Allow'), '3');
  await choose(select(added, 'Counting'), 'cards');
  await choose(select(added, 'For one'), 'device');
  await choose(select(added, 'Unit'), 'days');
  await choose(select(added, 'Then'), 'Reject');
  await type(select(page, 'Ship only to'), 'Canada, us\n');
  await press(button(page, 'Add a severity'));
  await select(page, 'Finding').selectOption('fraud.disposable_email');
  await choose(select(page, 'Severity'), 'Review');
  await expectAccessible(page);

  const { currencies, chain, severities } = await publish(page);
  const [inventory, payment, fraud, address] = chain.map(({ options }) => options);
  expect(currencies).toEqual(['USD', 'EUR', 'GBP', 'CHF']);
  expect(inventory.maxQuantity).toBeNull();
  expect(payment.methods).toEqual(['credit_card', 'debit_card', 'bank_transfer', 'invoice']);
  expect(fraud.maxAmount).toEqual({ USD: 250.05, EUR: 10000, GBP: 10000, CHF: null });
  expect(fraud.velocity[0].by).toBe('email');
  expect(fraud.velocity.at(-1)).toEqual({
    ...{ by: 'device', distinct: 'card', window: '1d', max: 3, severity: 'reject' },
  });
  expect(address.countries).toEqual(['CA', 'US']);
  expect(severities).toEqual({ 'fraud.disposable_email': 'review' });
});

test('a rule is built from field, comparison and value, and another from a ready one', async () => {
  const page = await open();
  await press(button(page, 'Add a rule'));
  const rule = group(page, 'rule 1');
  await expectText(rule, 'Give each condition its value.');
  await expectText(card(page, 'Draft').getByRole('status'), '1 fault');
  expect(await button(page, 'Publish').isDisabled()).toBe(true);

  await choose(select(rule, 'When'), 'E-mail');
  await type(rule.getByLabel('Values'), "O'Neil@example.com, a && b");
  await press(button(rule, 'Add a condition'));
  await choose(select(rule, 'And'), "A line's quantity");
  await choose(select(group(rule, 'condition 2'), 'Comparison'), 'is at least');
  await type(group(rule, 'condition 2').getByLabel('Value'), '2');
  await choose(select(rule, 'Then'), 'Reject');
  await type(rule.getByLabel('Message', { exact: true }), 'One each: please');
  await press(button(page, 'Large guest order'));
  await type(group(page, 'rule 2').getByLabel('Value'), '20');
  await expectAccessible(page);
  await publish(page);

  const { errors } = await judge({ customer: { id: '1', email: "o'neil@Example.com" } });
  expect(errors).toMatchObject([
    { code: 'custom.rule', severity: 'reject', detail: 'One each: please' },
  ]);
  expect(codesIn((await judge({})).errors)).toEqual(['custom.large_guest_order']);
  await page.reload();
  expect(await rule.getByLabel('Values').inputValue()).toBe("o'neil@example.com, a && b");
});

test('the form and the text are one draft, which keeps what the form cannot show', async () => {
  const text = `# Agreed with finance
chain:
  - handler: InventoryCheck
    timeoutMs: 900 # the slow warehouse
  - handler: FraudDetection
    when: order.totalAmount > 1
    options: { blockedCountries: &blocked [AQ] }
  - handler: AddressValidation
    options: { countries: *blocked }
  - handler: CustomRules
    options:
      rules:
        - code: custom.odd
          when: order.totalAmount > 5 || order.items.size() > 2
          detail: Odd.
          pointer: '#/items'
`;
  const page = await open();
  await typeInEditor(page, text);
  await press(button(page, 'Form'));
  await expectText(group(page, 'rule 1'), 'order.totalAmount > 5 || order.items.size() > 2');
  await choose(select(group(page, 'rule 1'), 'Then'), 'Review');
  await type(page.getByLabel('Most of one product'), '0');
  await expectText(group(page, 'Products').getByRole('listitem'), /0/);
  await type(page.getByLabel('Most of one product'), '7');
  await press(button(page, 'Add PaymentValidation'));
  await type(page.getByLabel('Highest total in EUR'), '50');
  await type(select(page, 'Blocked countries'), 'Norway\n');

  const expected = parse(text);
  expected.chain[0].options = { maxQuantity: 7 };
  expected.chain[1].options = {
    blockedCountries: ['AQ', 'NO'],
    maxAmount: { USD: 10000, EUR: 50, GBP: 10000 },
  };
  expected.chain[3].options.rules[0].severity = 'review';
  expected.chain.push({ handler: 'PaymentValidation' });
  await button(page, 'Remove Norway').waitFor();
  expect(parse(await draftOf(page))).toEqual(expected);
  await press(button(page, 'YAML'));
  await expectText(
    page.locator('.cm-content'),
    /Agreed with finance.*the slow warehouse.*maxQuantity: 7/s,
  );
});

test.each(['', 'chain:', 'chain: [{ handler: InventoryCheck, options: }]'])(
  'a draft of %j takes an edit from the form',
  async (text) => {
    const page = await open();
    await typeInEditor(page, `# Sparse\n${text}`);
    await press(button(page, 'Form'));
    await type(page.getByLabel('Most of one product'), '7');
    expect((await publish(page)).chain[0].options.maxQuantity).toBe(7);
  },
);

test('text that is not YAML is left as it is', async () => {
  const page = await open();
  await typeInEditor(page, 'chain: [');
  await press(button(page, 'Form'));
  await expectText(card(page, 'Draft'), 'The form cannot read this text.');
  expect(await draftOf(page)).toBe('chain: [');
});
