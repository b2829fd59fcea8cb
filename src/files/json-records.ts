import { FileFault } from './file-fault.js';
import { type FileContent, tooManyRows } from './read-table.js';

/** A line of JSON Lines, numbered as in the file, or an element of a list, numbered from 1. */
export interface JsonRecord {
  row: number;
  /** Throws `FileFault` for a line that is not JSON. */
  read(): unknown;
}

export function isJson(content: FileContent): content is string {
  return typeof content === 'string' && /^\s*(\{|\[\s*([{[\]"\d]|null|$))/.test(content);
}

/** Reads a list, a list under `data` or `listName`, a single record, or JSON Lines. */
export function jsonRecords(text: string, listName: string, maxRows: number): JsonRecord[] {
  let whole: unknown;
  try {
    whole = JSON.parse(text);
  } catch (error) {
    if (isLines(text)) return lines(text, maxRows);
    throw new FileFault(`The file is not valid JSON${placeOf(error, text)}.`);
  }
  const wrapper = whole as Record<string, unknown>;
  const list: unknown[] = [whole, wrapper.data, wrapper[listName]].find(Array.isArray) ?? [whole];
  if (list.length > maxRows) throw tooManyRows(maxRows);
  return list.map((value, index) => ({ row: index + 1, read: () => value }));
}

/** The first line or the second is a whole object; one of them may be the broken one. */
function isLines(text: string): boolean {
  if (text.trimStart().startsWith('[')) return false;
  return text
    .trimStart()
    .split(/[\r\n]+/, 2)
    .some((line) => line.startsWith('{') && line.trimEnd().endsWith('}'));
}

function lines(text: string, maxRows: number): JsonRecord[] {
  const all = text.trimEnd().split(/\r\n?|\n/, maxRows + 1);
  if (all.length > maxRows) throw tooManyRows(maxRows);
  return all.flatMap((line, index) =>
    line.trim() ? [{ row: index + 1, read: () => parseLine(line, index + 1) }] : [],
  );
}

function parseLine(line: string, row: number): unknown {
  try {
    return JSON.parse(line);
  } catch {
    throw new FileFault('The line is not valid JSON.', row);
  }
}

/** The parser's own message quotes the input, which may hold a card number. */
function placeOf(error: unknown, text: string): string {
  const position = /at position (\d+)/.exec(String(error))?.[1];
  return position ? ` at line ${text.slice(0, Number(position)).split('\n').length}` : '';
}
