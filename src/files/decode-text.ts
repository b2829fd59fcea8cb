import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';

/** Bytes that are not text in any encoding that could be established. */
export class UndecodableText extends Error {}

export interface DecodeOptions {
  /** The charset that the sender declared. A byte-order mark outranks it. */
  charset?: string;
  /** Reads what is not UTF-8 as Windows-1252, which is how Excel and Notepad often save. */
  legacyFallback?: boolean;
}

const WINDOWS_1252 = 'windows-1252';
const SAMPLE_BYTES = 512;

// What other code pages look like when read as Windows-1252, and Western text does not.
const NOT_WESTERN = new RegExp(
  [
    '\\uFFFD', // a byte that Windows-1252 leaves undefined
    '[^\\0-\\xA0“”„‘’«»–—…•€£°®™×½¼¾²³·¡¿]{4}', // Cyrillic, Greek, Hebrew, Arabic
    '[¡-¿][À-ÿ]{2}[¡-ÿ]|[À-ÿ][¡-¿][À-ÿ][¡-¿]|[¡-¶¸-ÿ]{6}|ƒ.ƒ', // Chinese, Japanese, Korean
    '[ÂÃ][¡-¿]|â€', // UTF-8 mixed into the text
    '[a-z][ŠŒŽŸƒˆ]|[a-z][‚„‡][a-z]', // Mac Roman, DOS
    '[a-zà-ÿ][£¥³¹¾¿][a-zà-ÿ]{2}|[a-z][³¹][ae]\\b|£[óò]', // Central European
  ].join('|'),
);

/** Turns bytes into text without its byte-order mark, or says why it cannot. */
export function decodeText(bytes: Uint8Array, options: DecodeOptions = {}): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const declared = options.charset ? encodingNamed(options.charset) : undefined;
  const evident = markedEncoding(buffer) ?? unmarkedUtf16(buffer);
  if (evident) return decodeAs(evident, buffer);
  if (declared && declared !== 'utf-8' && declared !== WINDOWS_1252) {
    return decodeAs(declared, buffer);
  }
  // Some clients label everything ISO-8859-1, and real Latin text is never valid UTF-8 by chance.
  if (isUtf8(buffer)) return buffer.toString('utf8');
  if (declared === WINDOWS_1252) return decodeAs(WINDOWS_1252, buffer);
  if (options.legacyFallback) return decodeWestern(buffer);
  throw new UndecodableText('The text is not valid UTF-8. Send UTF-8, or declare its charset.');
}

function encodingNamed(charset: string): string {
  try {
    return new TextDecoder(charset.replace(/^"|"$/g, '').replace(/^latin-/i, 'latin')).encoding;
  } catch {
    throw new UndecodableText(`The charset "${charset.slice(0, 40)}" is not known. Use UTF-8.`);
  }
}

function markedEncoding([first, second, third, fourth]: Buffer): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  const isLittleEndian = first === 0xff && second === 0xfe;
  const isUtf32 = isLittleEndian
    ? third === 0 && fourth === 0
    : first === 0 && second === 0 && third === 0xfe && fourth === 0xff;
  if (isUtf32) throw new UndecodableText('The text is in UTF-32, which is not read. Use UTF-8.');
  if (isLittleEndian) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
}

/** In UTF-16 every ASCII character has a zero byte, always on the same side. */
function unmarkedUtf16(buffer: Buffer): string | undefined {
  const sample = buffer.subarray(0, SAMPLE_BYTES);
  if (!sample.includes(0)) return undefined;
  const zerosAt = (side: number): number =>
    sample.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  const [most, fewest] = [Math.max(even, odd), Math.min(even, odd)];
  if (most < Math.max(2, sample.length / 16) || fewest > most / 4) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeAs(encoding: string, buffer: Buffer): string {
  try {
    if (encoding !== WINDOWS_1252) return new TextDecoder(encoding, { fatal: true }).decode(buffer);
    // Node 20's TextDecoder reads Windows-1252 as Latin-1, which loses € and curly quotes.
    const text = iconv.decode(buffer, WINDOWS_1252);
    if (!text.includes('\uFFFD')) return text;
  } catch {
    // Reported below, in the same words.
  }
  throw new UndecodableText(`The text is not valid ${encoding.toUpperCase()}.`);
}

function decodeWestern(buffer: Buffer): string {
  const text = iconv.decode(buffer, WINDOWS_1252);
  const at = text.search(NOT_WESTERN);
  if (at < 0) return text;
  const line = text.slice(0, at).split(/\r\n?|\n/).length;
  throw new UndecodableText(
    `The encoding is neither UTF-8 nor Windows-1252 (see line ${line}). Save the file as UTF-8.`,
  );
}
