import { electronicFormatIBAN, isValidIBAN } from 'ibantools';

const CARD_MEMBER =
  /^((credit)?card|cc)(number|num|no)$|^(pan|cvv2?|cvc2?|csc|cid|(card)?(security|verification)(code|value))$/;

// A digest or a UUID has a run of digits that passes for a card's now and then.
const DIGEST = /^(?=.*[a-f].*\d.*[a-f])([0-9a-f]{32,}|[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12})$/i;

/** Whether a member's name says that it holds a card number or a security code. */
export function isCardMember(name: string, isInPayment: boolean): boolean {
  const plain = name.toLowerCase().replace(/[^a-z2]/g, '');
  return CARD_MEMBER.test(plain) || (isInPayment && (plain === 'number' || plain === 'card'));
}

/** Whether the text has a card number in it, whole or in groups. */
export function holdsCardNumber(text: string): boolean {
  if (text.length < 13 || DIGEST.test(text)) return false;
  const runs = text.normalize('NFKC').match(/\d+(?:[\s\p{Cf}\p{Pd}._/]{1,3}\d+)*/gu) ?? [];
  return runs.some((run) => {
    const groups = run.split(/\D+/);
    return groups.some((_, start) => {
      let digits = '';
      return groups.slice(start, start + 19).some((group) => isCardNumber((digits += group)));
    });
  });
}

function isCardNumber(digits: string): boolean {
  if (!/^[2-6]\d{12,18}$/.test(digits)) return false;
  const luhn = [...digits].reverse().reduce((sum, digit, index) => {
    const value = Number(digit) * (1 + (index % 2));
    return sum + (value > 9 ? value - 9 : value);
  }, 0);
  return luhn % 10 === 0;
}

function compactIban(text: string): string {
  const plain = text
    .normalize('NFKC')
    .replace(/[\s\p{Cf}\p{Pd}.]/gu, '')
    .replace(/^IBAN:?/i, '');
  return electronicFormatIBAN(plain) ?? '';
}

/** An account number passes for a card's one time in ten, so an IBAN is told by its start. */
export function looksLikeIban(text: string): boolean {
  return /^[A-Z]{2}\d\d/.test(compactIban(text));
}

/** All that is kept of an IBAN: its two ends, and whether it was valid. */
export function maskIban(text: string): { iban: string; ibanValid: boolean } {
  const iban = compactIban(text);
  const characters = [...iban];
  const shown = characters.length < 15 ? 0 : 4;
  const masked = characters.map((character, index) =>
    index < shown || index >= characters.length - shown ? character : '*',
  );
  return { iban: masked.join(''), ibanValid: isValidIBAN(iban) };
}
