import { groupBy, sortBy } from '../shared/collections.js';
import { digestOf } from '../shared/hash.js';
import { baseLanguage } from '../shared/languages.js';
import { RUNTIME_PATH, type Searchable, type ShardRef } from './model.js';

export interface Shard extends ShardRef {
  language: string;
  documents: Searchable[];
}

/** A changed document costs one shard's indexing, while a query costs a download from every shard. */
const SHARD_DOCUMENTS = 3000;

/** Splits each language by a hash of the address, so that a change leaves the other shards as they were. */
export function planShards(documents: Searchable[], revision: string): Shard[] {
  return [
    ...groupBy(
      sortBy(documents, ({ hit }) => hit.path),
      ({ hit }) => baseLanguage(hit.language),
    ),
  ].flatMap(([language, all]) => {
    const count = 2 ** Math.max(0, Math.ceil(Math.log2(all.length / SHARD_DOCUMENTS)));
    const groups = [...groupBy(all, ({ hit }) => parseInt(digestOf(hit.path).slice(0, 6), 16) % count)].sort(
      ([a], [b]) => a - b,
    );
    return groups.map(([number, members]) => ({
      language,
      documents: members,
      path: `${RUNTIME_PATH}${language}/${digestOf(revision, number, members).slice(0, 16)}/`,
      code: `q${String.fromCharCode(97 + Math.floor(number / 26), 97 + (number % 26))}`,
      bucketLength: members.length > 1500 ? 2 : members.length > 100 ? 1 : 0,
    }));
  });
}
