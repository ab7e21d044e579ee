// Copies, so that an improvement to the originals moves no released address.
import { hash } from 'node:crypto';
import { compareText } from '../shared/collections.js';

export const digestOf = (...values: unknown[]): string => hash('sha256', JSON.stringify(values)).slice(0, 32);

const UNDECOMPOSED: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
  ς: 'σ',
};
const NOT_ASCII = /[^ -~]/;
// Accents, Hebrew and Arabic vowel marks, and invisible characters. Kana and Indic marks change the word, so they stay.
// eslint-disable-next-line no-misleading-character-class
const IGNORABLE = /[\u0300-\u036f\u0591-\u05c7\u0640\u064b-\u065f\u0670\u00ad\u200b-\u200f\ufeff]/g;

/** Text for matching: no case, accents or width variants. */
export function fold(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  return text
    .replace(/[®™©]/g, ' ')
    .normalize('NFKD')
    .toLowerCase()
    .replace(IGNORABLE, '')
    .replace(/[ßæœøłđðþıς]/g, (letter) => UNDECOMPOSED[letter] ?? letter)
    .normalize('NFC');
}

export const releasedWords = (text: string): string[] => fold(text).match(/\d+(?:[.,]\d+)*|[\p{L}\p{M}]+/gu) ?? [];

export const releasedKey = (name: string): string => releasedWords(name).join(' ');

export const squeeze = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** A safe path segment or id; empty when the text has no Latin letter or digit. */
export function slugOf(text: string, maxLength = 60): string {
  const slug = fold(text)
    .replace(/[^a-z0-9]+/g, '-')
    .replace(/^-|-$/g, '');
  return slug.length <= maxLength ? slug : slug.slice(0, maxLength).replace(/-[^-]*$/, '');
}

/** It left out Greek and Cyrillic letters. */
export const oldSlug = (name: string, ...identity: unknown[]): string =>
  [slugOf(name), digestOf(...identity).slice(0, 8)].filter(Boolean).join('-');

export const baseLanguage = (tag: string): string => tag.split('-')[0] ?? tag;

const withoutBokmal = (tag: string): string => (baseLanguage(tag) === 'nb' ? 'no' : baseLanguage(tag));

export const isSameLanguage = (a: string, b: string): boolean => withoutBokmal(a) === withoutBokmal(b);

const bare = (name: string): string => name.trim().replace(/^urn:uuid:/i, '');

export const identifierNames = (token: string | undefined): string[] =>
  token ? [token, bare(token.slice(token.indexOf('|') + 1))] : [];

export function compareNaturally(a: string, b: string): number {
  const partsOf = (text: string): string[] =>
    text
      .toLowerCase()
      .replace(/^v(ersion)?\.?\s*(?=\d)/, '')
      .replace(/(\.0)+$/, '')
      .match(/\d+|\p{L}+/gu) ?? [];
  const [first, second] = [partsOf(a), partsOf(b)];
  for (const [index, x] of first.entries()) {
    const y = second[index];
    if (y === undefined) return 1;
    const order = /^\d/.test(x) && /^\d/.test(y) ? Math.sign(Number(BigInt(x) - BigInt(y))) : compareText(x, y);
    if (order) return order;
  }
  return Math.sign(first.length - second.length);
}

/** Instants are compared as such, across time zones. A partial date ties with any date that it contains. */
export function compareDates(a: string, b: string): number {
  if (!/^\d{4}/.test(a) || !/^\d{4}/.test(b)) return 0;
  const instant = (text: string): number => Date.parse(/(Z|[+-]\d\d:\d\d)$/.test(text) ? text : `${text}Z`);
  if (a.includes('T') && b.includes('T')) return Math.sign(instant(a) - instant(b)) || 0;
  const shared = Math.min(a.length, b.length, 10);
  return compareText(a.slice(0, shared), b.slice(0, shared));
}
