import type { ComponentChildren, VNode } from 'preact';

export interface Column<Row> {
  title: string;
  /** `number` is set to the right, `brief` keeps its words whole, and a long `name` is clipped. */
  kind?: 'number' | 'brief' | 'name';
  cell: (row: Row) => ComponentChildren;
}

interface Props<Row> {
  label: string;
  columns: Column<Row>[];
  rows: Row[];
  /** The cells say what they are, so a narrow screen needs no titles. */
  isTerse?: boolean;
}

/** On a narrow screen each row becomes a block, with the titles beside the cells. */
export function Table<Row>({ label, columns, rows, isTerse }: Props<Row>): VNode {
  return (
    <table aria-label={label} class={isTerse ? 'terse' : undefined}>
      <thead>
        <tr>
          {columns.map(({ title, kind }) => (
            <th key={title} scope="col" class={kind}>
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={index}>
            {columns.map(({ title, kind, cell }) => (
              <td key={title} class={kind} data-title={title}>
                <div>{cell(row)}</div>
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
