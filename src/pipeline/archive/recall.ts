// Reads the versions that the archive has and the content no longer does.
import type { Memory, Remembered } from '../../catalogue/memory.js';
import { readEpiFile, type ReadOptions } from '../../epi/file.js';
import { isLanguageFinding } from '../../epi/true-language.js';
import { distinct } from '../../shared/collections.js';
import { UserError } from '../../shared/errors.js';
import { entryFile } from '../../store/archive/format.js';
import { readEntry } from '../../store/archive/read.js';
import { givenLanguagesOf } from '../content/given-languages.js';
import { type BlobStore, type PreparedFile, storeFile } from '../content/prepare.js';
import type { NamedFile } from '../content/relate.js';

/** What the version's envelope or server said of it, which its own file does not. */
export type Wanted = { entry: string; givenLanguage?: string } & Pick<
  Remembered,
  'name' | 'productKeys' | 'language' | 'deprecated'
>;

/** It was validated when it was published, so only the publishing rules are applied again. */
export async function prepareEntry(
  folder: string,
  { entry, name, productKeys, language, deprecated, givenLanguage }: Wanted,
  { gtinSystems, formerNaming }: Pick<ReadOptions, 'gtinSystems' | 'formerNaming'>,
  blobs: BlobStore,
): Promise<PreparedFile> {
  const bytes = readEntry(folder, entry);
  const options: ReadOptions = { gtinSystems, formerNaming, defaultLanguage: language, allowedMarkup: 'all' };
  const found = await readEpiFile(bytes, options);
  // The file may have held another language's text before, so the setting reaches back only to one that is in doubt.
  const file =
    givenLanguage && found.findings.some(isLanguageFinding)
      ? await readEpiFile(bytes, { ...options, givenLanguages: { '': givenLanguage } })
      : found;
  const [document] = file.documents;
  const fault = file.findings.find(({ severity }) => severity === 'blocking');
  if (!document || fault)
    throw new UserError(
      `The archived version ${entryFile(entry)} of "${name}" can no longer be shown: ${fault?.message ?? 'it holds no document.'}`,
      `Use the release that recorded it, or remove it for good with "epi-catalogue forget ${entry.slice(0, 12)}".`,
    );
  const { summary } = document;
  if (!summary.name)
    for (const named of [summary, summary.released])
      if (named && !named.name) Object.assign(named, { name, productKeys });
  if (deprecated) summary.approval = 'deprecated';
  return { ...storeFile(file, blobs), findings: [] };
}

/** A document that an earlier release archived in other bytes keeps that entry, and so is no new version. */
export const withRecordedEntries = (files: NamedFile[], memory: Memory | undefined): NamedFile[] =>
  files.map((file) => {
    if (!memory || !file.documents.some(({ stored }) => stored?.formerEntries)) return file;
    const documents = file.documents.map((summary) => {
      const { stored } = summary;
      if (!stored?.formerEntries) return summary;
      const { source } = stored.fhir;
      const hash = [source.hash, ...stored.formerEntries].find((entry) => memory.versions.has(entry)) ?? source.hash;
      return { ...summary, stored: { ...stored, fhir: { ...stored.fhir, source: { ...source, hash } } } };
    });
    return { ...file, documents };
  });

/** The entries that no file in the content gives. */
export function absentFrom(files: NamedFile[], { versions }: Memory, languages: Record<string, string>): Wanted[] {
  const present = new Set(files.flatMap(({ documents }) => documents.map(({ stored }) => stored?.fhir.source.hash)));
  return [...versions]
    .filter(([entry]) => !present.has(entry))
    .map(([entry, { file, index, name, productKeys, language, deprecated }]) => {
      const given = givenLanguagesOf(languages, { file });
      return { entry, name, productKeys, language, deprecated, givenLanguage: given?.[`#${index}`] ?? given?.[''] };
    });
}

/** An archived version as a file of its own, under the name of the one that it was last in. */
export function archivedFile(entry: string, prepared: PreparedFile, { versions }: Memory): NamedFile {
  const { file = '', index = 0, gtins = [] } = versions.get(entry) ?? {};
  const documents = prepared.documents.map((summary) => ({
    ...summary,
    index,
    line: 1,
    facts: { ...summary.facts, gtins: distinct([...summary.facts.gtins, ...gtins]) },
  }));
  return { ...prepared, file, documents, entry };
}
