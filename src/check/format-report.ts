import { OUTCOMES } from '../domain/verdict.js';
import { describeRemark } from '../files/file-fault.js';
import { asPair } from '../files/member-columns.js';
import type { CheckReport } from './check-report.js';

const MAX_UNREADABLE = 10;
const MAX_VALUES = 5;
const WIDTH = 100;
const count = (value: number): string => value.toLocaleString('en');
const share = (part: number, whole: number): string =>
  `${((100 * part) / (whole || 1)).toFixed(1)}%`;

/** The report for people. */
export function formatReport(report: CheckReport): string {
  const { total, outcomes, notes } = report;
  const parts = OUTCOMES.map(
    (name) => `${count(outcomes[name])} ${name} (${share(outcomes[name], total)})`,
  );
  return formatParagraphs([
    [`${count(total)} ${total === 1 ? 'order' : 'orders'}: ${parts.join(', ')}`],
    codeTable(report),
    valueLines(report),
    labelLines(report),
    unreadableLines(report),
    columnLines(report),
    notes.map((note) => `Note: ${note}`),
  ]);
}

export function formatParagraphs(paragraphs: string[][]): string {
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.map(printable).join('\n')}\n`)
    .join('\n');
}

/** Text from a file must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, '\uFFFD');
}

function codeTable({ byCode, severities, examples, total }: CheckReport): string[] {
  const rows = Object.entries(byCode)
    .sort(([codeA, a], [codeB, b]) => b - a || codeA.localeCompare(codeB, 'en'))
    .map(([code, orders]) => [
      code,
      severities[code] ?? '',
      count(orders),
      share(orders, total),
      examples[code]?.join(', ') ?? '',
    ]);
  if (rows.length === 0) return [];
  rows.unshift(['Code', 'Severity', 'Orders', 'Share', 'Examples']);
  const pad = (cell: string, column: number): string => {
    const width = Math.max(...rows.map((row) => row[column]?.length ?? 0));
    return column === 2 || column === 3 ? cell.padStart(width) : cell.padEnd(width);
  };
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}

function valueLines({ values }: CheckReport): string[] {
  return Object.entries(values).map(([code, counts]) => {
    const sorted = Object.entries(counts).sort(([, a], [, b]) => b - a);
    const named = sorted.slice(0, MAX_VALUES).map(([value, orders], rank) => {
      const unit = rank > 0 ? '' : orders === 1 ? ' order' : ' orders';
      return `${value.slice(0, 60)} in ${count(orders)}${unit}`;
    });
    const more = sorted.length - MAX_VALUES;
    if (more > 0) named.push(`and ${count(more)} more, which --json lists`);
    return `${code}: ${named.join(', ')}`;
  });
}

function columnLines({ columns }: CheckReport): string[] {
  const lines: string[] = [];
  let line = 'Read as:';
  for (const use of columns.filter(({ member }) => member)) {
    const pair = ` ${asPair(use)}`;
    if (line.length + pair.length > WIDTH) {
      lines.push(line);
      line = ' ';
    }
    line += pair;
  }
  return columns.length > 0 ? [...lines, line] : [];
}

function labelLines({ labels }: CheckReport): string[] {
  return Object.entries(labels).map(
    ([label, { total, stopped }]) =>
      `Labelled ${label}: ${count(stopped)} of ${count(total)} stopped (${share(stopped, total)})`,
  );
}

function unreadableLines({ unreadable }: CheckReport): string[] {
  if (unreadable.length === 0) return [];
  const more = unreadable.length - MAX_UNREADABLE;
  return [
    'Not judged, since a row cannot be read:',
    ...unreadable.slice(0, MAX_UNREADABLE).map((row) => `  ${describeRemark(row, row.file)}`),
    ...(more > 0 ? [`  and ${count(more)} more, which --json and --out list.`] : []),
  ];
}
