import { UnreadableInput } from '../domain/fault.js';
import type { DateReader } from '../files/dates.js';
import { FileFault } from '../files/file-fault.js';
import type { JsonRecord } from '../files/json-records.js';
import { Column } from '../files/table.js';
import { isObject } from '../http/validation/members.js';
import { readPlatformOrder } from '../platforms/platforms.js';
import { type FileOrder, type OrderContent, orFault, readLabel } from './file-order.js';

/** Orders as `POST /orders` takes them, or as Shopify or WooCommerce give them. Each may also have a `createdAt` and a `label`. */
export class JsonOrders {
  readonly createdAt: Column;
  private readonly label: Column;

  constructor(
    readonly file: string,
    private readonly records: JsonRecord[],
  ) {
    const rows = records.map(({ row }) => row);
    [this.createdAt, this.label] = [new Column('createdAt', rows), new Column('label', rows)];
    for (const record of records) {
      const order = orFault(() => inOurForm(record));
      const { createdAt, label } = isObject(order) ? order : {};
      this.createdAt.cells.push(cellOf(createdAt));
      this.label.cells.push(cellOf(label));
    }
  }

  orders(dates: DateReader): FileOrder[] {
    return this.records.map((record, index) => {
      const time = orFault(() => dates.read(this.createdAt, index));
      return {
        file: this.file,
        row: record.row,
        createdAt: time instanceof FileFault ? undefined : time,
        read: () => {
          const content =
            time instanceof FileFault ? time : orFault(() => this.read(record, index));
          return content instanceof FileFault
            ? { body: undefined, faults: [content.toRemark()] }
            : content;
        },
        locate: (pointer) => ({ row: record.row, column: pointer === '#' ? null : pointer }),
      };
    });
  }

  private read(record: JsonRecord, index: number): OrderContent {
    const order = inOurForm(record);
    if (!isObject(order)) return { body: order, faults: [] };
    const { createdAt, label, ...body } = order;
    return { body, label: readLabel(this.label, index), faults: [] };
  }
}

function inOurForm(record: JsonRecord): unknown {
  const json = record.read();
  if (!isObject(json)) return json;
  try {
    const order = readPlatformOrder(json);
    return order ? { ...order.body, createdAt: order.createdAt, label: json.label } : json;
  } catch (error) {
    throw error instanceof UnreadableInput ? new FileFault(error.message, record.row) : error;
  }
}

function cellOf(value: unknown): string {
  return typeof value === 'string' ? value.trim() : value == null ? '' : JSON.stringify(value);
}
