import { UserError } from '../shared/errors.js';
import { toolRevision } from '../shared/generated.js';
import { digest, digestOf } from '../shared/hash.js';
import type { Cache } from './cache.js';
import { discover } from './discover.js';
import { blobsOf, type PreparedFile, prepareFile, readContent, readingOptions, readOptionsOf } from './prepare.js';
import type { Progress } from './progress.js';
import { resolve } from 'node:path';
import { type Content, type NamedFile, relateFiles } from './relate.js';
import type { Settings } from './settings.js';
import { type Comparisons, loadComparisons } from './comparisons.js';

export interface LoadedContent extends Content {
  comparisons: Comparisons;
  /** The cache entries that this content needs. */
  cached: Set<string>;
}

/** Prepares every file that the cache does not know, and relates them all. */
export async function loadContent(
  root: string,
  settings: Settings,
  cache: Cache,
  progress: Progress,
): Promise<LoadedContent> {
  const folder = resolve(root, settings.content);
  const reading = await readingOptions(root, settings);
  const options = readOptionsOf(reading);
  const { files, findings } = discover(folder);
  if (!files.length)
    throw new UserError(
      `The content folder ${folder} holds no JSON or XML file.`,
      'Put ePI files in it, or run "epi-catalogue init" for a sample.',
    );
  const salt = digestOf(toolRevision(), reading);
  const cached = new Set<string>();
  const prepared: NamedFile[] = [];
  const stage = progress.start('Reading', files.length);
  for (const { file, location } of files) {
    const bytes = readContent(location);
    const key = Buffer.isBuffer(bytes) ? digest(salt + digest(bytes)) : '';
    let result = Buffer.isBuffer(bytes) ? cache.recall<PreparedFile>(key) : bytes;
    if (!result) cache.remember(key, (result = await prepareFile(bytes as Buffer, options, cache)));
    for (const name of [key, ...blobsOf(result)]) cached.add(name);
    prepared.push({ ...result, file });
    stage.advance();
  }
  stage.finish();
  const content = relateFiles(prepared, findings, settings.rules);
  return { ...content, cached, comparisons: loadComparisons(content.catalogue.lineages, cache, cached) };
}
