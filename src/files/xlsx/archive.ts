import { Parser } from 'saxen';
import { type Entry, fromBufferPromise, type ZipFile } from 'yauzl';
import { FileFault } from '../file-fault.js';

export const MAX_UNPACKED_BYTES = 200 * 2 ** 20;
const MAX_PARTS = 10_000;
/** Far more than the 32,767 characters of a spreadsheet's fullest cell. */
const MAX_TEXT_BYTES = 2 ** 20;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Elements are named without their namespace prefix, which differs from writer to writer. */
export interface XmlVisitor {
  open?(name: string, attributes: () => Record<string, string | undefined>): void;
  /** `text` is what stood directly before the closing tag. */
  close?(name: string, text: string): void;
}

/** A zip of XML parts, which are streamed and never held whole. */
export class Archive {
  private constructor(
    private readonly zip: ZipFile,
    private readonly parts: Map<string, Entry>,
  ) {}

  /** The stated sizes can be trusted here, since a part that outgrows its own is cut off there. */
  static async open(bytes: Buffer): Promise<Archive> {
    try {
      const zip = await fromBufferPromise(bytes, { validateEntrySizes: true });
      if (zip.entryCount > MAX_PARTS) throw new FileFault('The workbook has too many parts.');
      const parts = new Map<string, Entry>();
      let unpacked = 0;
      for await (const entry of zip.eachEntry()) {
        parts.set(entry.fileName.toLowerCase(), entry);
        unpacked += entry.uncompressedSize;
      }
      if (unpacked <= MAX_UNPACKED_BYTES) return new Archive(zip, parts);
      const limit = `${MAX_UNPACKED_BYTES / 2 ** 20} MiB`;
      throw new FileFault(`The workbook unpacks to more than the limit of ${limit}.`);
    } catch (error) {
      throw asFault(error);
    }
  }

  has(path: string): boolean {
    return this.parts.has(path.toLowerCase());
  }

  /** Visits a whole part. One that is absent has nothing to visit. */
  async visit(path: string, visitor: XmlVisitor): Promise<void> {
    const steps = this.steps(path, visitor);
    while (!(await steps.next()).done);
  }

  /** Visits a part, pausing after each piece of it. */
  async *steps(path: string, visitor: XmlVisitor): AsyncGenerator<void> {
    const entry = this.parts.get(path.toLowerCase());
    if (!entry) return;
    let text = '';
    let bytesSinceTag = 0;
    const parser = new Parser()
      .on('openTag', (name, attributes) => {
        [text, bytesSinceTag] = ['', 0];
        visitor.open?.(localName(name), attributes);
      })
      .on('text', (piece) => (text += unescapeXml(piece)))
      .on('cdata', (piece) => (text += piece))
      .on('closeTag', (name) => visitor.close?.(localName(name), text));
    try {
      const decoder = new TextDecoder('utf-8', { fatal: true });
      for await (const piece of this.pieces(entry)) {
        bytesSinceTag += piece.length;
        if (bytesSinceTag > MAX_TEXT_BYTES) {
          throw new FileFault('The workbook unpacks to a text over the limit of 1 MiB a cell.');
        }
        parser.write(decoder.decode(piece, { stream: true }));
        yield;
      }
      parser.end();
    } catch (error) {
      throw asFault(error);
    }
  }

  /** Unpacking is ten times as quick as parsing, so a false size is found out first. */
  async verify(path: string): Promise<void> {
    const entry = this.parts.get(path.toLowerCase());
    try {
      const pieces = entry && this.pieces(entry);
      while (pieces && !(await pieces.next()).done);
    } catch (error) {
      throw asFault(error);
    }
  }

  private async *pieces(entry: Entry): AsyncGenerator<Buffer> {
    yield* (await this.zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>;
  }
}

export function unescapeXml(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(
    /&(?:#(x?[\da-fA-F]+)|(amp|lt|gt|quot|apos));/g,
    (_, code?: string, name = '') =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name as string] ?? ''),
  );
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

function asFault(error: unknown): FileFault {
  if (error instanceof FileFault) return error;
  return new FileFault(
    /too many bytes/.test(String(error))
      ? 'The workbook unpacks to more than the size that it states.'
      : 'The workbook is damaged or cut off. Save it again.',
  );
}
