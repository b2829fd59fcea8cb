import fc from 'fast-check';
import iconv from 'iconv-lite';
import { decodeText, UndecodableText } from '../../../src/files/decode-text.js';

const TEXT = 'name,price\n“Crème brûlée” – Größe,12 €\nSão João ½ m³,£3\n';
const legacy = { legacyFallback: true };

describe('decodeText', () => {
  it.each(['utf8', 'utf16le', 'utf16be'])('reads %s with and without a mark', (encoding) => {
    expect(decodeText(iconv.encode(TEXT, encoding))).toBe(TEXT);
    expect(decodeText(iconv.encode(TEXT, encoding, { addBOM: true }))).toBe(TEXT);
  });

  it.each([
    ['windows-1252', TEXT],
    ['ISO-8859-1', 'Müller'],
    ['windows-1251', 'Москва'],
    ['Shift_JIS', '東京'],
  ])('reads declared %s', (charset, text) => {
    expect(decodeText(iconv.encode(text, charset), { charset })).toBe(text);
  });

  it('reads UTF-8 that a client labels as Latin-1', () => {
    expect(decodeText(Buffer.from(TEXT), { charset: 'ISO-8859-1' })).toBe(TEXT);
  });

  it('reads Windows-1252 undeclared only when asked to', () => {
    const bytes = iconv.encode(TEXT, 'windows-1252');
    expect(decodeText(bytes, legacy)).toBe(TEXT);
    expect(() => decodeText(bytes)).toThrow(/not valid UTF-8/);
  });

  it.each([
    ['windows-1251', 'Кружка'],
    ['windows-1253', 'Κούπα καφέ'],
    ['windows-1250', 'Łódź'],
    ['Shift_JIS', 'マグカップ'],
    ['Shift_JIS', '倖温表シセイサ'],
    ['cp949', '솩눈몌'],
    ['gbk', '搪瓷杯子'],
    ['macintosh', 'Café'],
    ['cp850', 'Müller'],
  ])('refuses undeclared %s and names the line', (encoding, word) => {
    expect(() => decodeText(iconv.encode(`name\n${word}`, encoding), legacy)).toThrow(/line 2/);
  });

  it('names an unknown charset, UTF-32 and cut-off UTF-16', () => {
    expect(() => decodeText(Buffer.from('a'), { charset: 'runes' })).toThrow(/"runes"/);
    expect(() => decodeText(iconv.encode('a', 'utf32le', { addBOM: true }))).toThrow(/UTF-32/);
    expect(() => decodeText(Buffer.from(TEXT, 'utf16le').subarray(0, -1))).toThrow(/UTF-16/);
  });

  it('gives text or a clear error for any bytes', () => {
    const property = fc.property(fc.uint8Array(), fc.boolean(), (bytes, legacyFallback) => {
      let result;
      try {
        result = decodeText(bytes, { legacyFallback }).isWellFormed();
      } catch (error) {
        result = error instanceof UndecodableText;
      }
      expect(result).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
