// What counts as a mention of a word that the reader wants left out: far more than finds it. Shared with the browser.
import { distinct } from '../shared/collections.js';
import { formsOf, stemsOf } from './inflections.js';
import { clausesOf, closedWith } from './query.js';
import { americanSpelling } from './spellings.js';
import { IS_UNSPACED, PREFIX_FROM, termsOf } from './terms.js';

export interface Mention {
  /** Any term that starts with one of these. */
  starts: string[];
  wholes: string[];
  /** The word as two, which the text may have apart: "heart burn". */
  splits: [left: string, right: Mention][];
}

/** A word or phrase. A document has it when it has all the mentions, in whatever order. */
export interface Exclusion {
  typed: string;
  mentions: Mention[];
}

const MIN_LEFT = 2;
const MIN_RIGHT = 3;
const MAX_SPLIT = 30;

/** Korean builds compounds of two syllables, with no space between them. */
const isLongEnough = (stem: string): boolean =>
  stem.length >= PREFIX_FROM || IS_UNSPACED.test(stem) || /^\p{sc=Hangul}{2}/u.test(stem);

function mentionOf(spellings: string[], language: string): Mention {
  if (spellings.some((word) => /^\d/.test(word))) return { starts: [], wholes: spellings, splits: [] };
  const words = distinct([...spellings, ...(language === 'en' ? spellings.map(americanSpelling) : [])]);
  const stems = words.flatMap((word) => stemsOf(word, language)).filter(isLongEnough);
  const isCovered = (form: string): boolean => stems.some((stem) => form !== stem && form.startsWith(stem));
  const starts = distinct(stems).filter((stem) => !isCovered(stem));
  const wholes = distinct(words.flatMap((word) => [word, ...formsOf(word, language)]));
  return { starts, wholes: wholes.filter((form) => !isCovered(form) && !starts.includes(form)), splits: [] };
}

function splitsOf(word: string, language: string): Mention['splits'] {
  if (!/^\p{L}+$/u.test(word) || word.length > MAX_SPLIT) return [];
  return Array.from({ length: Math.max(0, word.length - MIN_LEFT - MIN_RIGHT + 1) }, (_, step) => [
    word.slice(0, MIN_LEFT + step),
    mentionOf([word.slice(MIN_LEFT + step)], language),
  ]);
}

/** Each word or quoted phrase of the text. Quotation marks never narrow a word's forms. */
export function exclusionsOf(text: string, language: string): Exclusion[] {
  return clausesOf(text, language).map(({ typed, terms }) => {
    const words = termsOf(typed, language);
    const mentions = terms.map(({ spellings }, index): Mention => {
      const word = words[index] ?? '';
      const closed = closedWith(words[index - 1], word, words[index + 1], language);
      return { ...mentionOf(distinct([word, ...spellings, ...closed]), language), splits: splitsOf(word, language) };
    });
    // An article need not be there too: "l'allergie", "il-ħakk".
    const hasArticle = /^\p{LC}{1,2}$/u.test(words[0] ?? '') && /^\p{LC}{3}/u.test(words[1] ?? '');
    return { typed, mentions: mentions.slice(hasArticle ? 1 : 0) };
  });
}
