// Finds the wording that says what a query is about. Shared with the browser.
import type { Subject } from '../../epi/topics.js';
import { distinct, preferring } from '../../shared/collections.js';
import type { Token } from './tokens.js';
import type { Cue, WordTest } from './wording.js';

export interface Found<T> {
  cue: Cue<T>;
  tokens: Token[];
}

/**
 * Which subject answers a question that touches several. "I forgot it out of the fridge" is about storage, "I forgot
 * one, do I take a double dose?" about a missed dose, and "my child took too many" about an overdose.
 */
const PRECEDENCE: Subject[] = [
  'storage',
  'missed-dose',
  'overdose',
  'breast-feeding',
  'pregnancy',
  'alcohol',
  'driving',
  'children',
  'contraindications',
  'side-effects',
  'interactions',
  'ingredients',
  'warnings',
  'indications',
  'dosage',
];

function phraseIn(tokens: Token[], words: WordTest[]): Token[] {
  const at = tokens.findIndex((_, start) => words.every((fits, step) => fits(tokens[start + step]?.key ?? ' ')));
  return at < 0 ? [] : tokens.slice(at, at + words.length);
}

/** A cue inside a longer one does not count: "how much" is a dose, but "how much is too much" is not. */
export function cuesFound<T>(tokens: Token[], cues: Cue<T>[]): Found<T>[] {
  const found = cues.flatMap((cue) => {
    const own: Found<T>[] = [];
    for (let left = tokens; ;) {
      const parts = cue.parts.map((words) => phraseIn(left, words));
      if (parts.some(({ length }) => !length)) return own;
      const used = parts.flat();
      own.push({ cue, tokens: used });
      left = left.filter((token) => !used.includes(token));
    }
  });
  const isInside = (inner: Found<T>, outer: Found<T>): boolean =>
    outer.cue.parts.length === 1 &&
    (inner.cue.isWeak || !outer.cue.isWeak) &&
    outer.tokens.length > inner.tokens.length &&
    inner.tokens.every((token) => outer.tokens.includes(token));
  return found.filter((inner) => !found.some((outer) => isInside(inner, outer)));
}

export const subjectsAmong = (found: Found<Subject>[]): Subject[] =>
  distinct(preferring(found, ({ cue }) => !cue.isWeak).map(({ cue }) => cue.meaning)).sort(
    (a, b) => PRECEDENCE.indexOf(a) - PRECEDENCE.indexOf(b),
  );
