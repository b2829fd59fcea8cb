/** Each counts only before a number, so "Postfachweg 3" and "12 Box Hill Road" are streets. */
const BEFORE_A_NUMBER = [
  /g?p\.? ?[o0]\.? ?-?(?:box|b\.?|drawer)|post(?:al| office)? ?bo(?:x|ks)|(?:locked|private) bag/,
  /postfach|postbus|postiloker[oa]|skrytka pocztowa|а\/я/,
  /bo[iî]te postale|case postale|b\.?p\.?(?= ?\d{2})|casella postale|caixa postal/,
  /apartado(?: postal| de correos| a[eé]reo)?|casilla(?: de correos?)?/,
];
const kinds = BEFORE_A_NUMBER.map(({ source }) => source).join('|');
const PO_BOX = new RegExp(
  `(?:(?:^|[ ,(])(?:${kinds})|^box)[ :#.-]{0,3}(?:n[or°º]\\.? ?)?[a-z]?\\d|\\bp\\.? ?o\\.? ?box\\b|私書箱|사서함`,
  'i',
);

export function isPoBox(line: string | undefined): boolean {
  return line !== undefined && PO_BOX.test(line);
}
