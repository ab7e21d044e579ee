import type { Kind } from '../epi/model.js';
import type { Facet } from './facets.js';

/** What a search hit shows before its page has been fetched. */
export interface Hit {
  path: string;
  name: string;
  kind: Kind;
  language: string;
}

export interface Searchable {
  hit: Hit;
  /** The medicine's names; a match on them ranks first. */
  names: string[];
  /** The cached result of `indexedText`. */
  termsBlob: string;
  facets: Record<Facet, string[]>;
}

/** One Pagefind index over some of a language's documents. */
export interface ShardRef {
  path: string;
  /** The private-use language code that starts the id of each of its results. */
  code: string;
  /** How many characters of an id name the file that holds its hit. */
  bucketLength: number;
}

export const RUNTIME_PATH = 'pagefind/';

export const hitsPath = (id: string, bucketLength: number): string =>
  `hits/${id.slice(0, id.indexOf('_') + 1 + bucketLength)}.json`;
