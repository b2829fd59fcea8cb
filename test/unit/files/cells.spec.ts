import fc from 'fast-check';
import { readBoolean } from '../../../src/files/booleans.js';
import { DateReader } from '../../../src/files/dates.js';
import { AmbiguousCell } from '../../../src/files/file-fault.js';
import { NumberReader } from '../../../src/files/numbers.js';
import { Column } from '../../../src/files/table.js';

function column(...cells) {
  const made = new Column('value', [2, 3, 4]);
  made.cells.push(...cells);
  return made;
}

describe('numbers', () => {
  const first = (cells, { beside = [], stated, whole } = {}) => {
    const own = column(...cells);
    return Number(new NumberReader([own, column(...beside)], stated).read(own, 0, whole).decimal);
  };

  it.each([
    ['12,50', 12.5],
    ['1.234,5', 1234.5],
    ['1,234.50', 1234.5],
    ['1\u202F234,5 €', 1234.5],
    ["CHF 1'234.50", 1234.5],
    ['₹12,34,567.50', 1234567.5],
    ['1.234.567', 1234567],
    ['0,125', 0.125],
    ['-$5', -5],
    ['(5.00)', -5],
    ["'-1", -1],
    ['12,-', 12],
    ['.5', 0.5],
    ['1.250e+01', 12.5],
    ['１２．５', 12.5],
    ['3 pcs', 3],
  ])('reads %s', (cell, value) => expect(first([cell])).toBe(value));

  it.each(['abc', '1.2.3', '12 5', '5 lbs', '1,23,4', '--5', '10%', '.', 'Infinity'])(
    'refuses %s',
    (cell) => expect(() => first([cell])).toThrow(/is not a number/),
  );

  it('settles 1,234 by its column, by its neighbours or by the option', () => {
    expect(first(['1,234', '2.50'], { beside: ['2,5'] })).toBe(1234);
    expect(first(['1,234', '2,50'])).toBe(1.234);
    expect(first(['1,234'], { beside: ['2,5'] })).toBe(1.234);
    expect(first(['1,234'], { stated: 'point' })).toBe(1234);
    expect(first(['1.200'], { whole: true })).toBe(1200);
  });

  it('never guesses', () => {
    expect(() => first(['1,234', '5'])).toThrow(AmbiguousCell);
    expect(() => first(['1,234', '2,5', '2.5'])).toThrow(AmbiguousCell);
    expect(() => first(['1.000'], { whole: true })).toThrow(/could be 1 or 1000/);
  });

  it('reads money as any of these locales writes it', () => {
    const locale = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN', 'pt-BR', 'sv-SE');
    const property = fc.property(fc.integer(), locale, (cents, name) => {
      const written = (cents / 100).toLocaleString(name, { style: 'currency', currency: 'EUR' });
      expect(first([written])).toBe(cents / 100);
    });
    fc.assert(property, { seed: 7, numRuns: 300 });
  });
});

describe('dates', () => {
  const first = (cells, stated) => {
    const own = column(...cells);
    return new Date(new DateReader([own], stated).read(own, 0)).toISOString().slice(0, 16);
  };

  it.each([
    '2024-03-14T18:05:00.000Z',
    '2024-03-14 13:05:00 -0500',
    '2024/3/14 18:05',
    '14/03/2024 18:05',
    '3/14/24 6:05 PM',
    '14.03.2024, 18:05:00',
    '14-Mar-24 18:05',
    'March 14th, 2024 at 6:05 pm',
    'Thu, 14 Mar 2024 18:05:00 GMT',
    '1710439500',
    45365.753473,
  ])('reads %s', (cell) => expect(first([cell])).toBe('2024-03-14T18:05'));

  it.each(['2023-02-29', '2024-01-01 25:00', '13/13/2024', 'soon'])('refuses %s', (cell) => {
    expect(() => first([cell])).toThrow(/is not a date/);
  });

  it('settles 01/02/2024 by its column or by the option, and never guesses', () => {
    expect(first(['01/02/2024', '13/02/2024'])).toMatch('2024-02-01');
    expect(first(['01/02/2024', '02/13/2024'])).toMatch('2024-01-02');
    expect(first(['01/02/2024'], 'mdy')).toMatch('2024-01-02');
    expect(first(['01.02.2024'])).toMatch('2024-02-01');
    expect(() => first(['01/02/2024'])).toThrow(AmbiguousCell);
    expect(() => first(['01/02/2024', '13/02/2024', '02/13/2024'])).toThrow(AmbiguousCell);
  });
});

it('reads booleans in any case, and names what is none', () => {
  const cells = ['TRUE', 'Nein', '', 1];
  expect(cells.map((cell) => readBoolean(column(cell), 0))).toEqual([true, false, undefined, true]);
  expect(() => readBoolean(column('constructor'), 0)).toThrow(/none of: true/);
});

it('reads codes without their guards, and refuses a shortened barcode', () => {
  expect(["'007", '="007"', '007'].map((cell) => column(cell).code(0))).toEqual(
    Array(3).fill('007'),
  );
  expect(() => column('4.00638E+12').code(0)).toThrow(/shortened/);
});
