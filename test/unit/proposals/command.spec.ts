import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { file, folder, run } from '../../support/check.js';
import { propose } from '../../support/proposals.js';
import { basket, history } from '../../support/shop-history.js';

const EXAMPLE = 'examples/history.csv';

it('writes and prints for the example what the manual shows, and exits with 0', async () => {
  const path = join(folder, 'policy.yaml');
  const { code, stdout, stderr } = await run(EXAMPLE, { propose: path });
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  const manual = readFileSync('docs/proposals.md', 'utf8');
  expect(manual).toContain(stdout.slice(stdout.indexOf('Wrote')).replace(path, 'policy.yaml'));
  expect(manual).toContain(readFileSync(path, 'utf8'));
});

it('writes the same file for the same orders, in whatever order they stand', async () => {
  const orders = history(200, (n) => ({
    currency: ['CAD', 'AUD'][n % 2],
    paymentMethod: `m${n % 4}`,
  }));
  expect((await propose([...orders].reverse())).text).toBe((await propose(orders)).text);
});

it('takes its figures from orders that it had not seen, and then learns from those too', async () => {
  const { later, all } = await propose(history(100, (n) => (n >= 90 ? { currency: 'CHF' } : {})));
  expect(later).toMatchObject({ learntFrom: 70, orders: 30, after: { rejected: 10 } });
  expect(all.after.accepted).toBe(100);
});

it('lets a later order have the last unit, on trial as well', async () => {
  const catalog = file('sku,name,stock\nOPEN-1,Mug,99\n', 'products.csv');
  const { later, all } = await propose(
    history(100, () => basket(1, 5)),
    { catalog },
  );
  expect([later.after.rejected, all.after.rejected]).toEqual([1, 1]);
});

it('keeps the default with too few orders, and says so', async () => {
  const { written, text, later } = await propose(history(11, () => ({ currency: 'CAD' })));
  expect([written, later]).toEqual([{}, null]);
  expect(text).toContain('# Too few orders to learn from');
});

it('learns no limits from a few dozen orders, but their currency', async () => {
  const { written, options, notes, later } = await propose(
    history(20, (n) => ({ currency: 'CAD', ...(n === 0 && basket(150, 1)) })),
  );
  expect([written.currencies[0], options.maxQuantity, later]).toEqual(['CAD', undefined, null]);
  expect(notes).toEqual([expect.stringMatching(/^Too few orders to learn limits/)]);
});

it("starts from --policy and --skip, and keeps the shop's own choices", async () => {
  const rule = {
    code: 'custom.big',
    when: 'order.totalAmount > 5000',
    severity: 'review',
    detail: 'Big.',
  };
  const chain = [
    { handler: 'InventoryCheck', options: { maxQuantity: 3 } },
    { handler: 'PaymentValidation' },
    { handler: 'AddressValidation' },
    { handler: 'CustomRules', options: { rules: [rule] } },
  ];
  const policy = file(JSON.stringify({ chain, reviewExpiry: '4h' }), 'own.json');
  const { written, text } = await propose(
    history(100, () => ({ paymentMethod: 'twint' })),
    {
      policy,
      skip: ['AddressValidation'],
    },
  );
  expect(written).toMatchObject({
    chain: [chain[0], { options: { methods: expect.arrayContaining(['twint']) } }, chain[3]],
    reviewExpiry: '4h',
  });
  expect(text).toContain('# AddressValidation is left out');
});

it.each([
  [{ reviewRate: '5' }, 'such as 1%, not "5"'],
  [{ reviewRate: '0.5' }, 'such as 1%, not "0.5"'],
  [{ reviewRate: '101%' }, 'up to 100%'],
  [{ reviewRate: '-1%' }, 'such as 1%'],
  [{ reviewRate: '1%', propose: undefined }, 'goes with --propose'],
  [{ propose: 'no/such/folder.yaml' }, 'no such file'],
])('refuses %j, and writes nothing', async (options, message) => {
  const path = join(folder, 'policy.yaml');
  const { code, stderr } = await run(EXAMPLE, { propose: path, ...options });
  expect([code, stderr, existsSync(path)]).toEqual([2, expect.stringContaining(message), false]);
});

it('overwrites nothing that it reads or writes besides', async () => {
  const [orders, policy] = [file(readFileSync(EXAMPLE)), file('{}', 'own.yaml')];
  const out = join(folder, 'out.csv');
  for (const options of [{ propose: orders }, { propose: policy, policy }, { propose: out, out }]) {
    expect((await run(orders, options)).stderr).toContain('--propose would overwrite');
  }
  expect(readFileSync(policy, 'utf8')).toBe('{}');
});
