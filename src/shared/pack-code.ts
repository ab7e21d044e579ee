// Reads what is scanned or typed from a pack. Batch and serial numbers are passed over, so no caller can leak them.
import { gtin14, isPpn } from './check-digits.js';
import { distinct, preferring } from './collections.js';
import { encodedExpiry, encodeExpiry } from './expiry.js';
import { gs1Elements, SEPARATOR } from './gs1-elements.js';
import { matchesWhere, textBefore } from './look-behind.js';
import { hasNtins, ntinOf } from './national-codes.js';
import { isBatchOrSerialAt, labelledExpiry, namesBatchOrSerial } from './pack-labels.js';
import { wordsOf } from './text.js';

export interface PackCode {
  /** The product's number as given, whether or not its check digits are right. Empty if it cannot be told from a serial number. */
  number: string;
  label?: string;
  gtin?: string;
  /** The NTINs of the national codes that a pack for several markets gives beside its GTIN. */
  aliases?: string[];
  expiry?: string;
  /** The text holds more than the product's number. */
  hasMore?: boolean;
}

/** Digits of any script as ASCII, without the invisible marks that come along with pasted text. */
export const plainCode = (text: string): string =>
  text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/\p{Pd}/gu, '-')
    .replace(/[^\P{Nd}0-9]/gu, (digit) => wordsOf(digit)[0] ?? digit)
    .trim();

const NATIONAL_ELEMENTS = Object.entries({ 710: 'PZN', 711: 'CIP', 712: 'CN' });

function gs1Code(text: string): PackCode | undefined {
  const elements = gs1Elements(text);
  const [number] = /^\d{8,14}/.exec(elements.get('01') ?? '') ?? [];
  if (!number) return undefined;
  return {
    number,
    gtin: gtin14(number),
    aliases: NATIONAL_ELEMENTS.flatMap(([identifier, scheme]) => ntinOf(scheme, elements.get(identifier) ?? '') ?? []),
    expiry: labelledExpiry(text) ?? encodedExpiry(elements.get('17')),
    hasMore: text !== `(01)${number}` && text !== `01${number}`,
  };
}

/** ISO/IEC 15434's format 06, as IFA uses it. A scanner that acts as a keyboard may drop the separators. */
function ifaCode(text: string): PackCode | undefined {
  if (!/^(\[\)>|9N\d)/.test(text)) return undefined;
  // eslint-disable-next-line no-control-regex
  const fields = text.replace(/^\[\)>\W*06/, '').split(/[\x04\x1d\x1e␄␞ ]/);
  const field = (pattern: RegExp): string | undefined => fields.map((item) => pattern.exec(item)?.[1]).find(Boolean);
  const [ppn, gtin] = [field(/^9N(11\d{10}|\w{5,22}$)/), field(/^8P(\d{14})/)];
  const rest = { expiry: encodedExpiry(field(/^D(\d{6})$/)), hasMore: true };
  if (ppn) return { number: ppn, label: 'PPN', gtin: ntinOf('PPN', ppn), ...rest };
  return gtin ? { number: gtin, gtin: gtin14(gtin), ...rest } : undefined;
}

const LABELLED =
  /(PC|GTIN|NTIN|EAN|UPC|JAN|PPN|PZN|C\.? ?N|CIP|VNR|NDC|AIC|CNK|DIN)(?:-?(?:7|8|1[234])(?=[\s:])| (?:7|13)(?= ?:))?[\s:.#=)-]*(?=(\d(?:[ .-]?\d){5,}))/gi;

/** The numbers that groups of digits may start with, longest first: the next field may follow without a label. */
function leadingNumbers(digits: string): string[] {
  const groups = digits.split(' ').map((group) => group.replace(/\D/g, ''));
  const numbers = groups.map((_, last) => groups.slice(0, last + 1).join(''));
  return numbers
    .filter(({ length }, last) => length >= 6 && length <= 14 && (numbers[last - 1] ?? '').length < 13)
    .reverse();
}

const GTIN_LABEL = /^(PC|[GN]TIN|EAN|UPC|JAN)$/;

function codeAfter(label: string, number: string): PackCode {
  // Germany prints a PPN after "PC", and France's CIP13 is itself a GTIN.
  const national = ntinOf(label === 'PC' ? 'PPN' : label, number);
  const isGtin = GTIN_LABEL.test(label) || (hasNtins(label) && number.length > 12);
  return { number, label, gtin: national ?? (isGtin ? gtin14(number) : undefined) };
}

function labelledCode(text: string): PackCode | undefined {
  const codes = matchesWhere(text, LABELLED, (found) => !/[A-Z]$/i.test(textBefore(found)))
    .filter(({ index }) => !isBatchOrSerialAt(text, index))
    .flatMap(({ 0: start, 1: name = '', 2: digits = '' }) =>
      leadingNumbers(digits).map((number) => ({
        ...codeAfter(name.toUpperCase().replace(/\W/g, ''), number),
        hasMore: start + digits !== text || number !== digits.replace(/\D/g, ''),
      })),
    );
  const sound = codes.filter(isSound);
  const code = sound.find(({ number }) => number.length > 12) ?? sound[0] ?? codes[0];
  return code && { ...code, expiry: labelledExpiry(text) };
}

/** A GTIN among other text, under a label that we do not know or under none. */
function embeddedCode(text: string): PackCode | undefined {
  for (const { 1: number = '', index } of text.matchAll(/(?=01(\d{14}))/g))
    if (gtin14(number) && !isBatchOrSerialAt(text, index))
      return { ...gs1Code(text.slice(index)), number, gtin: gtin14(number), hasMore: true };
  const isPack = namesBatchOrSerial(text);
  const starts = [...text.matchAll(/(?=(\d+(?:[ -]\d+)*))\d+/g)].filter((found) => !/\d[./]$/.test(textBefore(found)));
  const numbers = starts.flatMap(({ 1: digits = '', index }) =>
    leadingNumbers(digits.replaceAll('-', ' '))
      .map((number) => ({ number, isWhole: digits.startsWith(number), isPrivate: isBatchOrSerialAt(text, index) }))
      // One in ten numbers has a right check digit, so a short one needs more to show that it is from a pack.
      .filter(({ number, isWhole }) => number.length >= (isWhole ? (isPack ? 8 : 12) : 13)),
  );
  const valid = numbers.filter(({ number }) => gtin14(number));
  const misread = numbers.filter(({ number, isWhole }) => isPack && isWhole && number.length > 12);
  if (!valid.length && !misread.length) return undefined;
  const open = (valid.length ? valid : misread).filter(({ isPrivate }) => !isPrivate);
  const whole = preferring(open, ({ isWhole }) => isWhole).map(({ number }) => number);
  const [first = '', other] = distinct(preferring(whole, (number) => /^0?\d{13}$/.test(number)));
  const number = other ? '' : first;
  return { number, gtin: gtin14(number), expiry: labelledExpiry(text), hasMore: true };
}

function bareCode(text: string): PackCode | undefined {
  const number = text.replace(/[\s-]/g, '');
  if (!/^\d{7,14}$/.test(number)) return undefined;
  // A PZN's barcode starts with a hyphen.
  if (text.startsWith('-')) return { number, label: 'PZN', gtin: ntinOf('PZN', number) };
  const gtin = gtin14(number) ?? ntinOf('PPN', number);
  return gtin ? { number, gtin } : undefined;
}

/** The text without a scanner's prefix, and with the separator for whatever scanners type in its place. */
const scannedText = (given: string): string =>
  plainCode(given)
    .replace(/^\][A-Za-z]\d/, '')
    .replace(/[␝↔|¦^~]|[<[{](?:GS|FNC1)[>\]}]/gi, SEPARATOR);

export function readPackCode(given: string): PackCode | undefined {
  const text = scannedText(given).replace(/\s+/g, ' ');
  // A GTIN may itself start with 01.
  const startsWithGtin = gtin14(/^\d{14}(?!\d)/.exec(text)?.[0] ?? '');
  const code = bareCode(text) ?? ifaCode(text) ?? (startsWithGtin ? undefined : gs1Code(text)) ?? labelledCode(text);
  // A misread GTIN is not replaced by another number, which may be the serial.
  if (code && (isSound(code) || code.number.length > 11)) return code;
  const embedded = embeddedCode(text);
  return embedded?.gtin ? embedded : (code ?? embedded);
}

/** False when check digits show that the number was misread. */
export const isSound = ({ gtin, label, number }: PackCode): boolean =>
  Boolean(gtin) || (label === 'PPN' && isPpn(number));

/** A query as it may go into an address: of a pack's code, only the product and the expiry date. */
export function withoutSerial(query: string): string {
  const code = readPackCode(query);
  if (!code?.hasMore) return query;
  const { label, number, expiry } = code;
  if (!number) return '';
  if (label) return `${label} ${number}${expiry ? ` EXP ${expiry}` : ''}`;
  const elements = gs1Elements(scannedText(query));
  const national = NATIONAL_ELEMENTS.map(([identifier, scheme]) => {
    const value = elements.get(identifier) ?? '';
    return ntinOf(scheme, value) ? `(${identifier})${value}` : '';
  });
  return `(01)${number}${expiry ? `(17)${encodeExpiry(expiry)}` : ''}${national.join('')}`;
}

/** A form's fields as the query of an address. A pack's code may be scanned into any of them. */
export const privateQuery = (fields: Record<string, string | undefined>): string =>
  String(
    new URLSearchParams(
      Object.entries(fields)
        .map(([name, value = '']) => [name, withoutSerial(value)])
        .filter(([, value]) => value),
    ),
  );
