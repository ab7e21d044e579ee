// Suggestions from the name index. Shared with the browser.
import { distance } from 'fastest-levenshtein';
import { compareText, distinct, distinctBy, groupBy } from '../shared/collections.js';
import { nameKey, UNSPACED, wordsOf } from '../shared/text.js';

export interface NameEntry {
  name: string;
  /** The last part of its page's address. */
  slug: string;
  /** The languages in which it has a page. The first is the name's own. */
  languages: string[];
  /** The first words of the other names that its documents give it, folded. */
  brands?: string;
  /** The remaining words of those names, such as strengths. They narrow a match but cannot make one. */
  details?: string;
  substance?: true;
  /** It has no current document. */
  gone?: true;
}

/** All that a browser needs before it knows which of the other files to fetch. */
export interface Directory {
  /** Each file of entries, with the words that lead to it, separated by spaces. */
  names: [path: string, words: string][];
  codes: string[];
}

export const DIRECTORY_PATH = 'lookup/directory.json';

/** The key under which the tables of codes list an entry's documents in one language. No code has a space. */
export const documentsKey = ({ substance, slug }: Pick<NameEntry, 'substance' | 'slug'>, language: string): string =>
  `${substance ? 'substance' : 'medicine'} ${language} ${slug}`;

export interface Suggestion {
  entry: NameEntry;
  /** It matches only if the query is misspelt. */
  corrected: boolean;
}

const COST = { start: 0.1, inside: 0.3, typo: 1, unfinished: 0.5, absent: 3 };
const MAX_FILES = 4;
const MAX_WORDS = 16;
const HAS_UNSPACED = new RegExp(`[${UNSPACED}]`, 'u');

export const isNumber = (word: string): boolean => /^\d/.test(word);

const letters = (word: string): string => [...word].sort().join('');

/** Two letters typed in the wrong order are one slip. */
export function typos(typed: string, word: string): number {
  const edits = distance(typed, word);
  return edits === 2 && letters(typed) === letters(word) ? 1 : edits;
}

/** How far a typed word is from a known one. Numbers are never corrected: 2.5 is not a misspelling of 25. */
function costOf(typed: string, word: string): number {
  if (word === typed) return 0;
  if (word.startsWith(typed)) return COST.start;
  if (isNumber(typed) || isNumber(word)) return COST.absent;
  if ((typed.length >= 5 || HAS_UNSPACED.test(typed)) && word.includes(typed)) return COST.inside;
  const allowed = typed.length >= 7 ? 2 : typed.length >= 3 ? 1 : 0;
  const whole = Math.abs(word.length - typed.length) <= allowed ? typos(typed, word) : Infinity;
  if (whole <= allowed) return whole * COST.typo;
  return typed.length >= 5 && typos(typed, word.slice(0, typed.length)) === 1
    ? COST.typo + COST.unfinished
    : COST.absent;
}

/** What was typed, and also the same without spaces in case a stray key split a word. */
function readingsOf(query: string): string[][] {
  const words = wordsOf(query).slice(0, MAX_WORDS);
  const joined = words.join('');
  if (joined.length < 2 && !HAS_UNSPACED.test(joined)) return [];
  return words.length > 1 && !words.some(isNumber) ? [words, [joined]] : [words];
}

/** The few files of entries that hold the words nearest to the query's. */
export function nameFilesFor(query: string, { names }: Directory): string[] {
  const typed = readingsOf(query)
    .flat()
    .filter((word) => !isNumber(word));
  const near = names.flatMap(([path, words]) =>
    words.split(' ').flatMap((word) =>
      typed.flatMap((own, position) => {
        const cost = costOf(own, word);
        // A name's first word says most, and a short word that merely starts others says least.
        return cost < COST.absent ? { path, rank: cost + position * 0.75 + (cost && own.length < 4 ? 2 : 0) } : [];
      }),
    ),
  );
  return distinct(near.sort((a, b) => a.rank - b.rank).map(({ path }) => path)).slice(0, MAX_FILES);
}

function costOfEntry(typed: string[], { name, brands = '', details = '' }: NameEntry): number {
  const leading = [...wordsOf(name), ...brands.split(' ')];
  const words = [...leading, ...details.split(' ')];
  const costs = typed.map((own, position) =>
    Math.min(
      ...words.map((word) =>
        isNumber(own) && word !== own && position < typed.length - 1 ? COST.absent : costOf(own, word),
      ),
    ),
  );
  const lengthOf = (found: boolean): number =>
    typed.filter((_, index) => (costs[index] === COST.absent) !== found).join('').length;
  const hasWord = typed.some((own) => !isNumber(own) && leading.some((word) => costOf(own, word) < COST.absent));
  return hasWord && lengthOf(true) > lengthOf(false) ? costs.reduce((sum, cost) => sum + cost, 0) : Infinity;
}

/** The entries that a query may mean, best first. Look-alikes are left out when something matches to the letter. */
export function suggest(query: string, entries: NameEntry[], language: string): Suggestion[] {
  const readings = readingsOf(query);
  const key = nameKey(query);
  const ranked = entries
    .map((entry) => ({
      entry,
      cost: Math.min(...readings.map((typed, index) => costOfEntry(typed, entry) + index * COST.typo)),
    }))
    .filter(({ cost }) => cost < Infinity)
    .map(({ entry, cost }) => {
      const name = nameKey(entry.name);
      const whole = distance(key, name);
      // A whole name with one slip beats a word-by-word match, wherever the slip fell.
      const isNearlyWhole = whole === 1 && key.length > 8;
      return {
        entry,
        cost: isNearlyWhole ? Math.min(cost, COST.typo) : cost,
        order: [
          distance(key, name.slice(0, key.length)),
          Number(!entry.languages.includes(language)),
          Number(Boolean(entry.gone)),
          whole,
        ],
      };
    })
    .sort(
      (a, b) =>
        a.cost - b.cost ||
        (a.order.map((value, index) => value - (b.order[index] ?? 0)).find(Boolean) ??
          compareText(a.entry.name, b.entry.name)),
    );
  const near = ranked[0]?.cost === 0 ? ranked.filter(({ cost }) => cost < COST.typo) : ranked;
  // A brand that fits as well in this language must not also be called unavailable in it.
  const brandOf = ({ name }: NameEntry): string | undefined => wordsOf(name)[0];
  const here = groupBy(
    near.filter(({ entry }) => !entry.substance && !entry.gone && entry.languages.includes(language)),
    ({ entry }) => brandOf(entry),
  );
  const shown = near.filter(
    ({ entry, cost }) =>
      entry.substance ??
      (entry.languages.includes(language) || !here.get(brandOf(entry))?.some((own) => own.cost <= cost)),
  );
  return distinctBy(shown, ({ entry }) => `${entry.substance} ${entry.slug}`).map(({ entry, cost }) => ({
    entry,
    corrected: cost >= COST.typo,
  }));
}
