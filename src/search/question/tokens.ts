// Cuts a query into words, and puts together again what is left of it. Shared with the browser.
import { matchesWhere, textBefore } from '../../shared/look-behind.js';
import { withAsciiNumbers } from '../../shared/text.js';
import { isNumber } from '../names.js';
import { keyOf, type Vocabulary } from './wording.js';

export interface Token {
  typed: string;
  key: string;
  start: number;
  end: number;
}

const JAPANESE = /^[\p{sc=Han}\p{sc=Hiragana}]/u;
const NUMBER = String.raw`\.?\p{Nd}+(?:[.,٫]\p{Nd}+)*`;
const KATAKANA = String.raw`[\p{sc=Katakana}ーﾞﾟｰ]+`;
const SPACED = String.raw`(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{M}])+`;
/** What holds two tokens together as one word: "anti-TNF", "HLA-B*5701", "mg/ml", "10mg". */
const JOINT = /^[-‐‑*/.:+]?$/;

/** A point opens a number, as in ".5", unless it ends what stands before it. */
const isToken = (found: RegExpExecArray): boolean =>
  !found[0].startsWith('.') || !/[\p{L}\p{N}.]$/u.test(textBefore(found));

export function tokensOf(text: string, { pieces }: Vocabulary): Token[] {
  const known = pieces.filter((piece) => JAPANESE.test(piece)).sort((a, b) => b.length - a.length);
  const piece = known.join('|') || '(?!)';
  const pattern = [NUMBER, KATAKANA, piece, String.raw`(?:(?!${piece})\p{sc=Han})+|\p{sc=Hiragana}`, SPACED];
  return matchesWhere(text, new RegExp(pattern.join('|'), 'gu'), isToken).map(({ 0: typed, index }) => ({
    typed,
    key: withAsciiNumbers(keyOf(typed)).replace(/^\./, '0.'),
    start: index,
    end: index + typed.length,
  }));
}

/** Japanese writes its particles and endings in this script. */
export const isGrammar = ({ key }: Token): boolean => /^\p{sc=Hiragana}$/u.test(key);

export const typedSpan = (text: string, tokens: Token[]): string => text.slice(tokens[0]?.start, tokens.at(-1)?.end);

/** The words, as typed, that have a wanted token. A wanted token keeps what is joined to it, but never a name. */
export function wordsWith(text: string, tokens: Token[], wanted: Set<Token>, named: Set<Token>): string[] {
  const words: Token[][] = [];
  for (const token of tokens.filter((own) => !named.has(own))) {
    const last = words.at(-1)?.at(-1);
    const gap = text.slice(last?.end, token.start);
    const isThousands = last && isNumber(last.key) && /^\s$/.test(gap) && /^0\d\d$/.test(token.key);
    const isJapanese = [last, token].some((own) => JAPANESE.test(own?.key ?? ''));
    if (last && !isJapanese && (JOINT.test(gap) || isThousands)) words.at(-1)?.push(token);
    else words.push([token]);
  }
  return words.filter((word) => word.some((token) => wanted.has(token))).map((word) => typedSpan(text, word));
}
