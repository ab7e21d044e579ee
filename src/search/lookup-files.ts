import { distinct, distinctBy, groupBy, indexBy, sortBy } from '../shared/collections.js';
import { digest } from '../shared/hash.js';
import { wordsOf } from '../shared/text.js';
import { codeTableOf } from './codes.js';
import type { Hit } from './model.js';
import { type Directory, DIRECTORY_PATH, isNumber, type NameEntry } from './names.js';

export interface Named {
  entry: NameEntry;
  /** The other names that its documents use. */
  otherNames: string[];
}

const ENTRIES_PER_FILE = 250;
/** A question about one medicine downloads a whole table. */
const HITS_PER_TABLE = 150;
/** A word in more names than this, such as "tablets", narrows a search but cannot start one. */
const COMMON = 60;

const lettered = (name: string): string[] => wordsOf(name).filter((word) => !isNumber(word));

/** Entries by word, cut into alphabetical ranges so that a prefix leads to few files. */
function nameRanges(named: Named[]): { words: string[]; entries: NameEntry[] }[] {
  const uses = indexBy(named, ({ entry }) => lettered(entry.name));
  const byWord = indexBy(named, ({ entry, otherNames }) => [
    ...distinct([entry.name, ...otherNames].map((name) => lettered(name)[0])),
    ...lettered(entry.name).filter((word) => word.length > 2 && (uses.get(word)?.length ?? 0) <= COMMON),
  ]);
  const ranges: { words: string[]; entries: NameEntry[] }[] = [];
  for (const [word, members] of sortBy(byWord, ([key]) => key)) {
    let range = ranges.at(-1);
    if (!range || range.entries.length >= ENTRIES_PER_FILE) ranges.push((range = { words: [], entries: [] }));
    range.words.push(word);
    range.entries.push(...members.map(({ entry }) => entry));
  }
  return ranges;
}

function withOtherNames({ entry, otherNames }: Named): Named {
  const own = new Set(wordsOf(entry.name));
  const unseen = (words: string[]): string | undefined =>
    words.filter((word) => !own.has(word) && own.add(word)).join(' ') || undefined;
  const brands = unseen(otherNames.flatMap((name) => lettered(name).slice(0, 1)));
  return { entry: { ...entry, brands, details: unseen(otherNames.flatMap(wordsOf)) }, otherNames };
}

/** The name index and the tables of codes, by path. Only the directory's name stays the same when they change. */
export function lookupFiles(named: Named[], codes: { key: string; hit: Hit }[]): Map<string, string> {
  const files = new Map<string, string>();
  const add = (value: unknown): string => {
    const json = JSON.stringify(value);
    const path = `lookup/parts/${digest(json).slice(0, 12)}.json`;
    files.set(path, json);
    return path;
  };
  const count = Math.ceil(codes.length / HITS_PER_TABLE);
  const tables = groupBy(
    groupBy(codes, ({ key }) => key),
    ([key]) => codeTableOf(key, count),
  );
  const directory: Directory = {
    names: nameRanges(named.map(withOtherNames)).map(({ words, entries }) => [add(distinct(entries)), words.join(' ')]),
    codes: Array.from({ length: count }, (_, number) =>
      add(
        Object.fromEntries(
          (tables.get(number) ?? []).map(([key, uses]) => [
            key,
            distinctBy(
              uses.map(({ hit }) => hit),
              ({ path }) => path,
            ),
          ]),
        ),
      ),
    ),
  };
  return files.set(DIRECTORY_PATH, JSON.stringify(directory));
}
