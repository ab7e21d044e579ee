import { groupBy, sortBy, splitByHash } from '../shared/collections.js';
import { digest, digestOf } from '../shared/hash.js';
import { baseLanguage } from '../shared/languages.js';
import { type IndexRef, RUNTIME_PATH, type Searchable, type ShardRef } from './model.js';

export interface Shard extends ShardRef {
  documents: Searchable[];
}

export interface LanguageIndex extends IndexRef {
  language: string;
  shards: Shard[];
}

/** Pagefind takes about 750 bytes and 5 µs for each term of each document. */
const SHARD_TERMS = 550_000;
const SHARD_DOCUMENTS = 800;

const isTooBig = (documents: Searchable[]): boolean =>
  documents.length > SHARD_DOCUMENTS || documents.reduce((sum, { termCount }) => sum + termCount, 0) > SHARD_TERMS;

/** Splits each language by a hash of the name, so that a change leaves the other shards as they were. */
export function planIndexes(documents: Searchable[], revision: string): LanguageIndex[] {
  return [
    ...groupBy(
      sortBy(documents, ({ hit }) => hit.path),
      ({ hit }) => baseLanguage(hit.language),
    ),
  ].map(([language, all]) => {
    const folder = (...identity: unknown[]): string =>
      `${RUNTIME_PATH}parts/${digestOf(revision, ...identity).slice(0, 16)}/`;
    const shards = splitByHash(all, ({ hit }) => digest(hit.name), isTooBig).map(([bits, members]) => ({
      path: folder(bits, members),
      code: `qaa${bits}`,
      documents: members,
    }));
    return { language, shards, routes: shards.length > 1 ? folder(shards.map(({ path }) => path)) : undefined };
  });
}
