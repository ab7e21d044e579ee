import { buildCatalogue } from '../catalogue/catalogue.js';
import type { Catalogue } from '../catalogue/model.js';
import type { ReadOptions } from '../epi/file.js';
import { compareText } from '../shared/collections.js';
import { UserError } from '../shared/errors.js';
import { toolRevision } from '../shared/generated.js';
import { digest, digestOf } from '../shared/hash.js';
import type { Cache } from './cache.js';
import { discover } from './discover.js';
import { blobsOf, type PreparedFile, prepareFile, readContent } from './prepare.js';
import type { Progress } from './progress.js';

export interface LoadedContent {
  /** With the findings of every stage. */
  catalogue: Catalogue;
  /** The cache entries that this content needs. */
  cached: Set<string>;
}

/** Prepares every file that the cache does not know, and relates them all. */
export async function loadContent(
  folder: string,
  options: ReadOptions,
  cache: Cache,
  progress: Progress,
): Promise<LoadedContent> {
  const { files, findings } = discover(folder);
  if (!files.length)
    throw new UserError(
      `The content folder ${folder} holds no JSON or XML file.`,
      'Put ePI files in it, or run "epi-catalogue init" for a sample.',
    );
  const salt = digestOf(toolRevision(), options);
  const cached = new Set<string>();
  const prepared: (PreparedFile & { file: string })[] = [];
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
  const catalogue = buildCatalogue(prepared);
  catalogue.findings = [
    ...findings,
    ...prepared.flatMap(({ file, findings: own }) => own.map((finding) => ({ file, ...finding }))),
    ...catalogue.findings,
  ].sort((a, b) => compareText(a.file, b.file) || (a.line ?? 0) - (b.line ?? 0));
  return { catalogue, cached };
}
