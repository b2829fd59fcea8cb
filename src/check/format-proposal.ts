import type { Comparison, Figures, Proposal } from '../proposals/proposal.js';
import { figure, orders, percent } from '../proposals/wording.js';
import { formatParagraphs } from './format-report.js';

const MAX_REFERENCES = 10;

/** For people. `start` is what they call the policy that the proposal starts from. */
export function formatProposal(proposal: Proposal, path: string, start: string): string {
  const { all, later, notes, reasons } = proposal;
  const changes = new Set(reasons.map(({ pointer }) => pointer.split('/').at(-1)));
  return formatParagraphs([
    [
      changes.size > 0
        ? `Wrote ${path}, which changes ${[...changes].join(', ')}.`
        : `Wrote ${path}, which changes nothing in the ${start} policy.`,
    ],
    table(`On all ${orders(all.orders)}`, all, start),
    later
      ? table(`On the last ${figure(later.orders)}, learnt from those before`, later, start)
      : [],
    wrongLines(proposal),
    notes.map((note) => `Note: ${note}`),
  ]);
}

function table(
  title: string,
  { orders, fraud, before, after }: Comparison,
  start: string,
): string[] {
  const cell = (part: number, whole: number): string => `${figure(part)} (${percent(part, whole)})`;
  const cells = ({ accepted, review, rejected, fraudStopped, goodStopped }: Figures): string[] => [
    ...[accepted, review, rejected].map((count) => cell(count, orders)),
    ...(fraud > 0 ? [cell(fraudStopped, fraud), cell(goodStopped, orders - fraud)] : []),
  ];
  const labelled = fraud > 0 ? ['Fraud stopped', 'Others stopped'] : [];
  const rows = [
    ['', 'Accepted', 'Review', 'Rejected', ...labelled],
    [start, ...cells(before)],
    ['proposed', ...cells(after)],
  ];
  const pad = (text: string, column: number): string => {
    const width = Math.max(...rows.map((row) => row[column]!.length));
    return column === 0 ? text.padEnd(width) : text.padStart(width);
  };
  return [`${title}:`, ...rows.map((row) => `  ${row.map(pad).join('  ')}`)];
}

function wrongLines({ wrong }: Proposal): string[] {
  if (wrong.total === 0) return [];
  const lines = Object.entries(wrong.byCode).map(([code, count]) => {
    const named = wrong.orders.filter(({ codes }) => codes.includes(code)).slice(0, MAX_REFERENCES);
    const more = count > named.length ? `, and ${figure(count - named.length)} more` : '';
    return `  ${code}: ${named.map(({ reference }) => reference).join(', ')}${more}`;
  });
  return [`Not loosened for ${orders(wrong.total)} with a fault:`, ...lines];
}
