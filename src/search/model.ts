import type { Kind } from '../epi/model.js';
import { type Subject, TOPICS } from '../epi/topics.js';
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
  /** Its cached `DocumentTerms`. */
  termsBlob: string;
  termCount: number;
  /** The bits of the topics under which it has text. */
  topics: number;
  facets: Record<Facet, string[]>;
}

/** One Pagefind index over some of a language's documents. */
export interface ShardRef {
  path: string;
  /** The made-up language code that starts the id of each of its results. */
  code: string;
}

/** Bits of a hash follow it when a language has several shards. */
export const SHARD_CODE = 'qaa';
export const isOnlyShard = ({ code }: ShardRef): boolean => code === SHARD_CODE;

/** A shard's documents in order, with Pagefind's id for each. */
export type HitTable = (Hit & { id: string })[];

/** Leads to the postings of some thousand documents, which are numbered through its shards in order. */
export interface GroupTable {
  /** Where each file's range of terms starts. */
  starts: string[];
  shards: (ShardRef & { topics: number[] })[];
}

/** A language's full-text index. */
export interface IndexRef {
  /** The folders of its groups. */
  groups: string[];
  /** The file of its `FacetValues`. */
  values?: string;
}

/** Among the bits of the topics under which a document has text: it has some, under whatever heading. */
export const HAS_TEXT = 1 << TOPICS.length;
/** Among the same bits: its text has the full list of ingredients. */
export const LISTS_INGREDIENTS = HAS_TEXT << 1;

export const RUNTIME_PATH = 'pagefind/';
export const HITS_FILE = 'hits.json';
export const GROUP_FILE = 'group.json';
export const postingsFile = (number: number): string => `${number}.bin`;

export const topicBit = (subject: Subject): number =>
  TOPICS.reduce((bit, topic, index) => (topic === subject ? 1 << index : bit), 0);
