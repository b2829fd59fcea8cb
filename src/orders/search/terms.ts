import { crc32 } from 'node:zlib';
import { MIN_PHONE_DIGITS } from './spelling.js';

// The index leads from a term to the few entries that may match, whose text then decides. So a
// term need not be exact, and can be a number, which PostgreSQL indexes much faster than text.

const term = (kind: string, text: string): number => crc32(`${kind}:${text}`) | 0;

export const PIECE = 3;
const LONG_START = 5;

export const TERMS = {
  id: (id: string): number => term('id', id.slice(-8)),
  email: (key: string): number => term('email', key),
  phone: (digits: string): number => term('phone', digits.slice(-MIN_PHONE_DIGITS)),
  /** A word is found by a start of three letters or more, and a shorter word whole. */
  start: (word: string): number =>
    term('word', word.slice(0, word.length < LONG_START ? PIECE : LONG_START)),
  starts: (word: string): number[] => [TERMS.start(word.slice(0, PIECE)), TERMS.start(word)],
  /** Every run of three characters, and the shorter ones at the end. */
  pieces: (reference: string): number[] =>
    Array.from({ length: reference.length }, (_, at) =>
      term('piece', reference.slice(at, at + PIECE)),
    ),
};
