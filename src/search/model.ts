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
  termCount: number;
  facets: Record<Facet, string[]>;
}

/** One Pagefind index over some of a language's documents. */
export interface ShardRef {
  path: string;
  /** The made-up language code that starts the id of each of its results. */
  code: string;
}

/** A language's full-text index. */
export interface IndexRef {
  shards: ShardRef[];
  /** The folder that says which shards have a word, when there are several. */
  routes?: string;
}

export const RUNTIME_PATH = 'pagefind/';
export const HITS_FILE = 'hits.json';
