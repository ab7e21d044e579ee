// A phrase is matched against a whole line, without regard to case, accents or punctuation:
//   (a|b|)  a, b or nothing        ~  any letters within a word
//   *       any words, or none     X  a name: a word that is not all in small letters, and up to 11 more
import { fold } from '../../shared/text.js';

const WORD = /[\p{L}\p{M}\p{N}\u00ad]+/gu;
const NOTATION: Record<string, string> = {
  '(': '(?:',
  ' ': '[ _]?(?<![^ _])',
  '~': '[^ _]*',
  '*': '(?:[^ _]+[ _])*',
  X: '[^ _]+_(?:[^ _]+[ _]){0,11}',
};

/** A line as phrases read it: folded words, each closed by "_" if it could start a name, and else by a space. */
export const lineOf = (text: string): string =>
  (text.match(WORD) ?? []).map((word) => fold(word) + (/^\p{Ll}+$/u.test(word) ? ' ' : '_')).join('');

export const anyOf = (phrases: string[]): string => `(${phrases.join('|')})`;

export function patternOf(phrases: string[]): RegExp {
  if (!phrases.length) return /(?!)/;
  const source = `${anyOf(phrases)} `.replace(/[( ~*X]|[^( ~*X]+/g, (part) => NOTATION[part] ?? fold(part));
  return new RegExp(`^${source}$`);
}
