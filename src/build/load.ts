import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { chunks, mapLimited } from '../shared/collections.js';
import { UserError } from '../shared/errors.js';
import { toolRevision } from '../shared/generated.js';
import { digestOf } from '../shared/hash.js';
import { type Comparisons, loadComparisons } from './comparisons.js';
import { type ContentFile, discover } from './discover.js';
import { blobsOf, readingOptions } from './prepare.js';
import type { Progress } from './progress.js';
import { type Content, type NamedFile, relateFiles } from './relate.js';
import type { Settings } from './settings.js';
import type { Workers } from './workers.js';

export interface LoadedContent extends Content {
  comparisons: Comparisons;
}

/** Below both of these, starting and warming up threads takes longer than they save. */
const MANY_FILES = 150;
const MANY_BYTES = 30e6;
const BATCH = 25;

const isLarge = (files: ContentFile[]): boolean =>
  files.length >= MANY_FILES ||
  files.reduce((sum, { location }) => sum + (statSync(location, { throwIfNoEntry: false })?.size ?? 0), 0) >=
    MANY_BYTES;

/** Prepares every file that the cache does not know, and relates them all. */
export async function loadContent(
  root: string,
  settings: Settings,
  workers: Workers,
  progress: Progress,
): Promise<LoadedContent> {
  const folder = resolve(root, settings.content);
  const reading = await readingOptions(root, settings);
  const { files, findings } = discover(folder);
  if (!files.length)
    throw new UserError(
      `The content folder ${folder} holds no JSON or XML file.`,
      'Put ePI files in it, or run "epi-catalogue init" for a sample.',
    );
  if (isLarge(files)) await workers.spread();

  const salt = digestOf(toolRevision(), reading);
  const stage = progress.start('Reading', files.length);
  const batches = await mapLimited(chunks(files, BATCH), workers.lanes, async (batch) => {
    const results = await workers.run('readFiles', { salt, reading, locations: batch.map(({ location }) => location) });
    stage.advance(batch.length);
    return results.map(({ key, prepared }, index): NamedFile => {
      for (const name of [key, ...blobsOf(prepared)]) workers.used.add(name);
      return { ...prepared, file: batch[index]?.file ?? '' };
    });
  });
  stage.finish();
  const content = relateFiles(batches.flat(), findings, settings.rules);
  return { ...content, comparisons: await loadComparisons(content.catalogue.lineages, workers, progress) };
}
