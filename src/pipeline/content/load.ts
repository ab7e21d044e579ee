import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Memory } from '../../catalogue/memory.js';
import { type ContentFile, discover, emptyHint } from '../../project/content/discover.js';
import { typeOf } from '../../project/content/file-types.js';
import { mapLimited } from '../../shared/collections.js';
import { UserError } from '../../shared/errors.js';
import { toolRevision } from '../../shared/generated.js';
import { digestOf } from '../../shared/hash.js';
import { readMemory } from '../../store/archive/read.js';
import { checkEntries } from '../archive/entries.js';
import { absentFrom, archivedFile, withRecordedEntries } from '../archive/recall.js';
import { needsOldRelease } from '../old-release.js';
import { archiveOf, type BuildOptions } from '../options.js';
import type { Workers } from '../workers/workers.js';
import { wantedFiles, withDeletedPlaces } from './authored.js';
import { unusedLanguages } from './given-languages.js';
import { KnownFiles } from './known-files.js';
import { blobsOf, readingOptions } from './prepare.js';
import { readFiles } from './read-files.js';
import type { NamedFile, ReadContent } from './relate.js';

/** Below both of these, starting and warming up threads takes longer than they save. */
const MANY_FILES = 150;
const MANY_BYTES = 30e6;
/** About how much smaller ePI files become when they are packed. */
const COMPRESSION = 8;

function sizeOf({ file, location }: ContentFile): number {
  const type = typeOf(file);
  return (
    (statSync(location, { throwIfNoEntry: false })?.size ?? 0) * (type === 'zip' || type === 'gzip' ? COMPRESSION : 1)
  );
}

const isLarge = (files: ContentFile[]): boolean =>
  files.length >= MANY_FILES || files.reduce((sum, file) => sum + sizeOf(file), 0) >= MANY_BYTES;

/** Checks every entry, and prepares those that the content no longer has. */
async function readArchived(
  folder: string,
  memory: Memory,
  files: NamedFile[],
  { settings, progress }: BuildOptions,
  workers: Workers,
): Promise<NamedFile[]> {
  const { gtinSystems, languages } = settings;
  const withOldNames = needsOldRelease(settings, memory);
  const stage = progress.start('Checking the archive', memory.versions.size);
  await checkEntries(folder, [...memory.versions.keys()], workers, stage.advance);
  const archived = await mapLimited(absentFrom(files, memory, languages), workers.lanes, async (wanted) => {
    const prepared = await workers.cached('readArchived', { folder, wanted, gtinSystems, withOldNames }, [
      wanted,
      gtinSystems,
      withOldNames,
    ]);
    for (const name of blobsOf(prepared)) workers.used.add(name);
    return archivedFile(wanted.entry, prepared, memory);
  });
  stage.finish();
  return archived;
}

/** Validates and prepares every file that the cache does not know. `known` stands in for what the archive remembers. */
export async function readContent(options: BuildOptions, workers: Workers, known?: Memory): Promise<ReadContent> {
  const { root, settings, progress } = options;
  const archive = archiveOf(options);
  const memory = archive ? (known ?? readMemory(archive)) : undefined;
  const folder = resolve(root, settings.content);
  const reading = await readingOptions(root, settings);
  const { files: found, findings, isAuthored, hasDeletions } = discover(folder);
  const files = wantedFiles(found, memory);
  if (!files.length && !isAuthored)
    throw new UserError(
      `The content folder ${folder} holds no JSON or XML file.`,
      emptyHint(findings) ?? 'Put ePI files in it, or run "epi-catalogue init" for a sample.',
    );
  if (isLarge(files) || (memory?.versions.size ?? 0) >= MANY_FILES) await workers.spread();

  const withOldNames = needsOldRelease(settings, memory);
  const salt = digestOf(toolRevision(), reading, withOldNames);
  const stage = progress.start('Reading', files.length);
  const knownFiles = new KnownFiles(digestOf(salt, settings.languages), workers);
  const given = await readFiles(files, {
    memory: knownFiles,
    languages: settings.languages,
    lanes: workers.lanes,
    onFile: () => stage.advance(1),
    async prepare(inputs) {
      const results = await workers.run('readFiles', { salt, reading, withOldNames, inputs });
      return results.map(({ key, prepared }) => knownFiles.use(key, prepared));
    },
  });
  const read = withRecordedEntries(given, memory);
  knownFiles.stamps.save();
  stage.finish();
  const archived = archive && memory?.versions.size ? await readArchived(archive, memory, read, options, workers) : [];
  findings.push(
    ...unusedLanguages(
      settings,
      [...read, ...archived].map(({ file }) => file),
    ),
  );
  return { files: [...read, ...withDeletedPlaces(archived, found)], findings, memory, hasDeletions };
}
