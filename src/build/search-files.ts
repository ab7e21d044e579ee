import { buildRuntime, buildShard, type Files, stopPagefind } from '../search/indexer.js';
import { RUNTIME_PATH } from '../search/model.js';
import type { Shard } from '../search/shards.js';
import { toolRevision } from '../shared/generated.js';
import { digestOf } from '../shared/hash.js';
import type { Cache } from './cache.js';
import type { SiteFiles } from './output.js';
import type { Progress } from './progress.js';

/** The search index as site files. A shard's path is a hash of its input, so an unchanged one comes from the cache. */
export async function searchFiles(
  shards: Shard[],
  cache: Cache,
  cached: Set<string>,
  progress: Progress,
): Promise<SiteFiles> {
  const files: SiteFiles = new Map();
  const add = async (folder: string, make: () => Promise<Files>): Promise<void> => {
    const key = digestOf('search', toolRevision(), folder);
    let blobs = cache.recall<[string, string][]>(key);
    if (!blobs) cache.remember(key, (blobs = [...(await make())].map(([path, bytes]) => [path, cache.put(bytes)])));
    cached.add(key);
    for (const [path, blob] of blobs) files.set(folder + path, { blob });
  };
  const stage = progress.start(
    'Indexing',
    shards.reduce((sum, { documents }) => sum + documents.length, 0),
  );
  try {
    await add(RUNTIME_PATH, buildRuntime);
    for (const shard of shards) {
      await add(shard.path, () => buildShard(shard, shard.documents, (blob) => cache.get(blob).toString()));
      stage.advance(shard.documents.length);
    }
  } finally {
    await stopPagefind();
  }
  stage.finish();
  return files;
}
