// A language's everyday wording, as the files in src/site/query-wording/questions/ give it. Shared with the browser.
import type { Kind } from '../../epi/model.js';
import type { Subject } from '../../epi/topics.js';
import { fold } from '../../shared/text.js';
import { typos } from '../names.js';

/**
 * Each value is a list of cues with commas; case and accents do not matter. In a cue, `*` is any letters at the start or
 * end of a word, `a|b` either word, and `#` a count of two or more. Parts joined by ` + ` may stand anywhere in the
 * query. A cue that starts with `~` counts only if no firm one is found.
 */
export interface Wording {
  subjects: Record<Subject, string>;
  kinds: Partial<Record<Kind, string>>;
  /** Says nothing that a document must have. Single words with spaces between them. */
  filler: string;
  /** Like filler, but beside a name it may tell one leaflet from another: "pen". */
  forms: string;
  /** Still searched for when it is part of a cue: "food". */
  kept?: string;
}

export type WordTest = (key: string) => boolean;

export interface Cue<T> {
  meaning: T;
  isWeak: boolean;
  parts: WordTest[][];
}

export interface Vocabulary {
  subjects: Cue<Subject>[];
  kinds: Cue<Kind>[];
  isFiller: WordTest;
  isForm: WordTest;
  isKept: WordTest;
  /** The wording has this very word by itself, and not merely a stem of it. */
  isListed: WordTest;
  /** The word or stem of a subject's cue that is one slip away. */
  cueWordNear(key: string): string | undefined;
  /** Every word and stem, by which text without spaces is cut. */
  pieces: string[];
}

export const keyOf = (word: string): string => fold(word).replaceAll('ħ', 'h');

function anyOf(patterns: string[]): WordTest {
  const sources = patterns.map((pattern) => pattern.replaceAll('*', '.*').replace('#', String.raw`[2-9]|[1-9]\d`));
  const expression = new RegExp(`^(?:${sources.join('|')})$`);
  return (key) => expression.test(key);
}

const MIN_RESPELT = 5;

/** A stem is compared with the start of the word. It must be longer than a whole word, as more words come near it. */
function isOneSlipFrom(key: string, pattern: string): boolean {
  const word = pattern.replaceAll('*', '');
  if (Math.min(key.length, word.length) < MIN_RESPELT || key[0] !== word[0]) return false;
  const isStem = pattern.endsWith('*') && word.length > MIN_RESPELT;
  const starts = isStem ? [-1, 0, 1].map((more) => key.slice(0, word.length + more)) : [key];
  return starts.some((start) => typos(start, word) <= 1);
}

const cuesIn = (list: string): string[] => keyOf(list).split(/,\s*/);

const cuesOf = <T extends string>(lists: Partial<Record<T, string>>): Cue<T>[] =>
  (Object.entries(lists) as [T, string][]).flatMap(([meaning, list]) =>
    cuesIn(list).map((cue) => ({
      meaning,
      isWeak: cue.startsWith('~'),
      parts: cue
        .replace('~', '')
        .split(' + ')
        .map((part) => part.split(' ').map((word) => anyOf([word]))),
    })),
  );

export function vocabularyOf({ subjects, kinds, filler, forms, kept = '' }: Wording): Vocabulary {
  const split = (list: string): string[] => keyOf(list).split(/[\s,|~+]+/);
  const cues = [...Object.values(subjects), ...Object.values(kinds)].flatMap(cuesIn);
  const listed = new Set([filler, forms, ...cues.filter((cue) => !cue.includes(' '))].flatMap(split));
  const firm = Object.values(subjects)
    .flatMap(cuesIn)
    .filter((cue) => !cue.startsWith('~'));
  // A word that is a cue by itself is likelier meant than one from a phrase.
  const cueWords = [...firm.filter((cue) => !cue.includes(' ')), ...firm].flatMap(split);
  return {
    subjects: cuesOf(subjects),
    kinds: cuesOf(kinds),
    isFiller: anyOf(split(filler)),
    isForm: anyOf(split(forms)),
    isKept: anyOf(split(kept)),
    isListed: (key) => listed.has(key),
    cueWordNear: (key) => cueWords.find((word) => isOneSlipFrom(key, word))?.replaceAll('*', ''),
    pieces: [filler, forms, kept, ...cues].flatMap(split).map((piece) => piece.replaceAll('*', '')),
  };
}
