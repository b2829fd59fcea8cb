import {
  COMPARISONS,
  comparisonsFor,
  readCondition,
  writeCondition,
} from '../../console/src/policy/form/condition.js';
import { FIELDS } from '../../console/src/policy/form/rule-fields.js';
import { compileCondition } from '../../src/rules/compile-condition.js';

const VALUES = {
  number: { one: ['5', '-0.5'] },
  text: { none: [''], one: ["1'2\\3", '1, 2 && "3"'], several: ['1', "1, 2' && '3"] },
};

const tests = Object.entries(FIELDS).flatMap(([field, { kind }]) =>
  comparisonsFor(field).flatMap((comparison) =>
    VALUES[kind][COMPARISONS[comparison].takes].map((value) => ({ field, comparison, value })),
  ),
);

test('whatever the form can build is valid CEL, and is read back as it was built', () => {
  expect(tests.length).toBeGreaterThan(100);
  for (const one of tests) {
    const source = writeCondition([one, tests[0]]);
    expect(compileCondition(source)).toBeInstanceOf(Function);
    expect(readCondition(source)).toEqual([one, tests[0]]);
  }
});

test.each([
  'order.totalAmount > 5 || order.totalAmount < 1',
  'order.totalAmount > 5 + 1',
  "order.paymentMethod == 'PayPal'",
  "order.customer.id == 'a, b'",
  "order.items.exists(i, i.qty > 1 && i.sku == 'A')",
  '',
])('%j is left to the text', (source) => {
  expect(readCondition(source)).toBeUndefined();
});
