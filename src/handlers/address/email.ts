import { toPlain } from '../../domain/address/text.js';

// RFC 5321's mailbox, with the letters of every script as RFC 6531 allows.
const ATOM = /[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+/u.source;
const QUOTED = /"(?:[ !#-[\]-~]|\\[ -~])+"/.source;
const LABEL = /(?!-)[\p{L}\p{M}\p{N}-]{1,63}(?<!-)/u.source;
const EMAIL = new RegExp(
  `^(?=.{1,64}@)(?:${ATOM}(?:\\.${ATOM})*|${QUOTED})@(?:${LABEL}\\.)+(?=\\p{L}.)${LABEL}$`,
  'u',
);
const LONGEST = 254;

export function isEmail(text: string): boolean {
  return text.length <= LONGEST && EMAIL.test(text);
}

/** The address without what pasting or a slip of the finger added, if that makes it valid. */
export function suggestEmail(text: string): string | undefined {
  const plain = toPlain(text);
  const mended = (/<([^<>]+)>/.exec(plain)?.[1] ?? plain)
    .replace(/^mailto:| /gi, '')
    .replace(/[.,;]+/g, '.')
    .replace(/\.$/, '')
    .replace('@@', '@');
  return isEmail(mended) ? mended : undefined;
}
