import { statSync } from 'node:fs';
import { basename, join, normalize, resolve } from 'node:path';
import { type EpiFile, readEpiFile } from '../../epi/file.js';
import { type ContentFile, discover, type Discovery, emptyHint } from '../../project/content/discover.js';
import type { Settings } from '../../project/settings.js';
import { type Checked, reportOf } from '../../report/report.js';
import { distinctBy, groupBy, mapLimited } from '../../shared/collections.js';
import { UserError } from '../../shared/errors.js';
import { digest } from '../../shared/hash.js';
import { readMemory } from '../../store/archive/read.js';
import { judgeFile } from '../../validate/judge.js';
import { Validator } from '../../validate/validator.js';
import { absentFrom, archivedFile, prepareEntry, withRecordedEntries } from '../archive/recall.js';
import { formerNamingIf, needsOldRelease } from '../old-release.js';
import { archiveOf } from '../options.js';
import { wantedFiles } from './authored.js';
import { type PreparedFile, readingOptions, readOptionsOf, storeFile, summarise } from './prepare.js';
import { readFiles } from './read-files.js';
import { relateFiles } from './relate.js';

/** An entry's name comes from storing the version, although nothing is kept here. */
const NO_STORE = { put: digest };

const RULES_ACROSS_FILES = ['publish-list-dangling', 'publish-missing-version', 'publish-identity-setting'];

function filesAt(root: string, path: string): Discovery & { prefix: string } {
  const location = resolve(root, path);
  const found = statSync(location, { throwIfNoEntry: false });
  if (!found)
    throw new UserError(
      `There is no file or folder at ${path}.`,
      'Give the path of an ePI file, or of a folder of them.',
    );
  return found.isDirectory()
    ? { ...discover(location), prefix: path }
    : { files: [{ file: basename(path), location }], findings: [], prefix: join(path, '..') };
}

/** Everything that a build would find, without writing anything. With `baseOnly`, what R5 and the packages find. */
export async function checkContent(
  root: string,
  paths: string[],
  settings: Settings,
  { baseOnly = false } = {},
): Promise<Checked> {
  const found = paths.map((path) => filesAt(root, path));
  const shown = (prefix: string, file: string): string => normalize(join(prefix, file)).replaceAll('\\', '/');
  const files = distinctBy(
    found.flatMap(({ files: own, prefix }) =>
      own.map((file): ContentFile & { shown: string } => ({ ...file, shown: shown(prefix, file.file) })),
    ),
    ({ location }) => location,
  );
  if (!files.length && !found.some(({ isAuthored }) => isAuthored))
    throw new UserError(
      `There is no JSON or XML file in ${paths.join(', ')}.`,
      emptyHint(found.flatMap(({ findings }) => findings)) ?? 'Put ePI files there, or give another path.',
    );
  // Two PATHs may hold files of one name.
  for (const twins of groupBy(files, ({ file }) => file).values())
    if (twins.length > 1) for (const twin of twins) twin.file = twin.shown;

  const reading = await readingOptions(root, settings);
  const judge = baseOnly && new Validator({ ...reading.validation, guide: 'none' });
  // The archive bears on the project's own content, and on nothing else that is checked.
  const archive =
    !baseOnly &&
    paths.every((path) => resolve(root, path) === resolve(root, settings.content)) &&
    archiveOf({ root, settings });
  const memory = archive ? readMemory(archive) : undefined;
  const options = { ...readOptionsOf(reading), formerNaming: await formerNamingIf(needsOldRelease(settings, memory)) };
  const finish = (file: EpiFile): PreparedFile => (memory ? storeFile(file, NO_STORE) : summarise(file));
  const given = await readFiles(wantedFiles(files, memory), {
    languages: settings.languages,
    prepare: (inputs) =>
      mapLimited(inputs, 1, async ({ bytes, ...languages }) =>
        finish(
          judge
            ? { documents: [], lists: [], ...judgeFile(bytes, judge) }
            : await readEpiFile(bytes, { ...options, ...languages }),
        ),
      ),
  });
  const read = withRecordedEntries(given, memory);
  // A file checked alone cannot be blamed for the absence of the others.
  const isPartial = paths.every((path) => !statSync(resolve(root, path)).isDirectory());
  const excused = isPartial || baseOnly ? RULES_ACROSS_FILES.map((rule) => [rule, 'off'] as const) : [];
  const archived =
    archive && memory
      ? await mapLimited(absentFrom(read, memory, settings.languages), 1, async (wanted) =>
          archivedFile(wanted.entry, await prepareEntry(archive, wanted, options, NO_STORE), memory),
        )
      : [];
  const content = relateFiles(
    { files: [...read, ...archived], findings: found.flatMap(({ findings }) => findings), memory },
    { ...settings, rules: { ...Object.fromEntries(excused), ...settings.rules } },
  );
  if (baseOnly) content.unchecked.push({ what: 'The ePI guide and the publishing rules', count: 1 });
  else if (isPartial) content.unchecked.push({ what: 'Links to documents in files that were not given', count: 1 });
  const skipped = found.flatMap(({ findings, prefix }) =>
    findings.map(({ file }) => [file, shown(prefix, file)] as const),
  );
  const onDisk = new Map(files.map(({ file, shown: path }) => [file, path]));
  const shownMember = (file: string): string => {
    const archive =
      [...file.matchAll(/\/|$/g)].map(({ index }) => file.slice(0, index)).find((name) => onDisk.has(name)) ?? '';
    return (onDisk.get(archive) ?? '') + file.slice(archive.length);
  };
  return {
    catalogue: content.catalogue,
    report: reportOf(content, settings.base),
    shownPaths: new Map([...skipped, ...read.map(({ file }) => [file, shownMember(file)] as const)]),
  };
}
