import { isOneSlip, toPlain } from '../../domain/address/text.js';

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

const BIG_PROVIDERS = `gmail.com googlemail.com hotmail.com hotmail.co.uk outlook.com yahoo.com
  yahoo.co.uk icloud.com protonmail.com comcast.net verizon.net sbcglobal.net btinternet.com`.split(
  /\s+/,
);
/** A slip from a name this short is somebody else's domain, so only a slip in `.com` counts. */
const SHORT_NAMES = /^(aol|live|msn)\.(?:con|cmo|ocm|vom|xom|cpm|comm)$/;
/** Real domains that are one slip from a big provider's. */
const NEIGHBOURS = ['ymail.com', 'mail.com', 'email.com', 'cloud.com'];

/** The valid address at the big provider whose domain its own is one slip from. */
export function withoutTypo(email: string): string | undefined {
  const start = email.lastIndexOf('@') + 1;
  const domain = email.slice(start).toLowerCase();
  if (BIG_PROVIDERS.includes(domain) || NEIGHBOURS.includes(domain)) return undefined;
  const [, short] = SHORT_NAMES.exec(domain) ?? [];
  const meant = short ? `${short}.com` : BIG_PROVIDERS.find((big) => isOneSlip(big, domain));
  return meant && email.slice(0, start) + meant;
}
