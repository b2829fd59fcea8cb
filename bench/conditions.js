// The time of everyday and of hostile conditions on the largest order. Build first, then:
//   node bench/conditions.js
import { compileCondition } from '../dist/src/rules/compile-condition.js';

const LIMIT_MS = 100;

const text = (index, [a, b]) =>
  (BigInt(index + 2) ** 255n + 3n ** 170n)
    .toString(2)
    .slice(3, 258)
    .replaceAll('0', a)
    .replaceAll('1', b);
const orderOf = (lines, line) =>
  JSON.parse(
    JSON.stringify({
      currency: 'USD',
      totalAmount: '620.00',
      items: Array.from({ length: lines }, (_, index) => ({
        price: '12.50',
        qty: 1,
        ...line(index),
      })),
      metadata: Object.fromEntries(
        Array.from({ length: 50 }, (_, key) => [`k${key}`, 'a'.repeat(500)]),
      ),
    }),
  );
const largest = orderOf(5_000, (index) => ({ sku: text(index, 'ab'), name: text(index, 'éж') }));

const nested = (test) => `order.items.all(a, order.items.all(b, ${test}))`;
const doubled = (seed, twice) =>
  `cel.bind(x, ${seed}, ${`cel.bind(x, ${twice}, `.repeat(20)}${nested('size(x) > 0')}${')'.repeat(21)}`;

const CONDITIONS = {
  'one loop': 'order.items.exists(i, i.price * i.qty > 500)',
  'nested loops': nested('a.qty == b.qty'),
  'nested, on amounts': nested('a.price * b.qty / 3.0 > 0'),
  'nested, on absent members': nested('order.customer.id == a.sku'),
  'nested, comparing lines': nested('a != b || true'),
  'nested, on metadata': nested('order.metadata.all(k, order.metadata[k] != a.sku)'),
  'nested, size of metadata': nested('size(order.metadata) > 0'),
  'nested, building maps': nested('size({"a": a.qty, "b": b.qty}) > 0'),
  'nested, building lists': nested('[a.qty, b.qty].map(x, x).sum() > 0'),
  'nested, changing case': nested('a.name.upperAscii() != b.name'),
  'nested, counting characters': nested('size(b.name) > 0'),
  'nested, substrings': nested('b.name.substring(1) != ""'),
  'nested, splitting': nested('size(b.name.split("")) > 0'),
  'nested, searching': nested('!b.sku.contains("aabababc")'),
  'nested, prefixes': nested('b.name.startsWith(b.name)'),
  'nested, joining strings': nested('!((a.name + b.name) in order.metadata)'),
  'nested, to strings': nested('string(a.price / 7.0 + b.price) != ""'),
  'in a mapped list': 'order.items.all(a, a.sku in order.items.map(b, b.sku))',
  'doubled strings': doubled('order.items[0].name', 'x + x'),
  'doubled lists': doubled('order.items', 'x + x'),
  'catastrophic pattern': 'order.items.exists(i, i.sku.matches("^([ab]+)+c$"))',
  'pattern with many states': 'order.items.exists(i, i.sku.matches("[ab]*a[ab]{20}[cd]"))',
  'largest pattern': String.raw`order.items.exists(i, i.name.matches(r"(?i)(\pL?){240}\d"))`,
};

function run(condition, order) {
  try {
    return String(condition(order));
  } catch {
    return 'out of steps';
  }
}

const rows = Object.entries(CONDITIONS).map(([name, source]) => {
  const condition = compileCondition(source);
  const [started, cpu] = [performance.now(), process.cpuUsage()];
  const answer = run(condition, largest);
  const cpuMs = Math.round(process.cpuUsage(cpu).user / 1000);
  return { name, answer, ms: Math.round(performance.now() - started), cpuMs };
});
console.table(rows);

const everyday = compileCondition('order.totalAmount > 500 && !has(order.customer.id)');
const small = orderOf(3, (index) => ({ sku: `MUG-${index}` }));
const started = performance.now();
for (let round = 0; round < 1e6; round++) everyday(small);
console.log(`An everyday rule: ${((performance.now() - started) / 1e3).toFixed(2)} µs`);

if (rows.some(({ ms }) => ms > LIMIT_MS)) process.exitCode = 1;
