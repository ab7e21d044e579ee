// Which shards have a word, so that a query downloads from a few of them instead of all. Shared with the browser.
import { cached, groupBy } from '../shared/collections.js';
import { codeTableOf } from './codes.js';
import type { QueryTerm } from './terms.js';

/** One shard's words. */
export interface Vocabulary {
  text: string[];
  /** The words of names, and whole names. */
  names: string[];
}

/** The numbers of the shards that have a word anywhere, and of those that have it in a name. */
export type RouteTable = Record<string, [anywhere: number[], inName: number[]]>;

const TABLES = 48;
/** Shortened words make smaller tables, at the price of now and then naming a shard too many. */
const STEM_LENGTH = 7;

export const routeStem = (term: string): string => term.slice(0, STEM_LENGTH);

/** A word and every prefix that can be searched for share a file. */
export const routeFile = (term: string): string =>
  `${codeTableOf(term.slice(0, term.charCodeAt(0) > 0xdff ? 1 : 3), TABLES)}.json`;

export function routeFiles(vocabularies: Vocabulary[]): Map<string, string> {
  const routes = new Map<string, RouteTable[string]>();
  vocabularies.forEach(({ text, names }, shard) => {
    for (const word of new Set([...text, ...names]))
      cached(routes, word, (): RouteTable[string] => [[], []])[0].push(shard);
    for (const word of names) routes.get(word)?.[1].push(shard);
  });
  const tables = groupBy(routes, ([word]) => routeFile(word));
  return new Map(
    Array.from({ length: TABLES }, (_, number) => [
      `${number}.json`,
      JSON.stringify(Object.fromEntries(tables.get(`${number}.json`) ?? [])),
    ]),
  );
}

/** The shards that may have every term, and those among them that may have every term in a name. */
export function shardsWith(terms: QueryTerm[], tables: RouteTable[]): [anywhere: number[], inName: number[]] {
  const having = (place: 0 | 1): number[] =>
    terms
      .map(({ text, prefix }, index) => {
        const stem = routeStem(text);
        const rows = Object.entries(tables[index] ?? {}).filter(([word]) =>
          prefix ? word.startsWith(stem) : word === stem,
        );
        return [...new Set(rows.flatMap(([, shards]) => shards[place]))].sort((a, b) => a - b);
      })
      .reduce((common, shards) => common.filter((shard) => shards.includes(shard)));
  return [having(0), having(1)];
}
