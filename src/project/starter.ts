import { existsSync, lstatSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';
import { UserError } from '../shared/errors.js';
import { filesUnder, isInside } from '../shared/files.js';
import { packagePath } from '../shared/generated.js';
import type { Host } from '../shared/hosts.js';
import { discover } from './content/discover.js';
import { loadSettings, SCHEMA_FILE, SETTINGS_FILE } from './settings.js';

const IGNORED_BY_GIT = ['node_modules/', 'dist/', '.cache/', '.astro/', '.netlify/', '.dist.epi-*'];
const WORKFLOW = '.github/workflows/publish.yml';
/** npm 12 refuses a git dependency without this, in `npm ci` too. It allows only the project's own. */
const ALLOW_GIT = 'allow-git=root';
const SAMPLE = 'content/pyrelle';

const json = (value: unknown): string => `${JSON.stringify(value, undefined, 2)}\n`;

export interface Started {
  host: Host;
  written: string[];
  /** Files that were there already. */
  kept: string[];
  /** The sample's folder, unless there was content. */
  sample?: string;
  /** The folder that the workflow keeps the archive in. */
  archive: string;
  /** Whether the settings name that folder. */
  isArchiveSet: boolean;
  /** What .gitignore should hold. */
  ignored: string[];
  /** The line that a kept .npmrc lacks. */
  npmrcLacks?: string;
}

/** The archive lives on a branch of its own, so main ignores its folder and the lock beside it. */
function ignoredFor(archive: string): string[] {
  const { dir, base } = posix.parse(posix.normalize(archive));
  return [posix.join('/', dir, base, '/'), posix.join('/', dir, `.${base}.epi-*`)];
}

const workflowFor = (host: Host, archive: string): string =>
  readFileSync(packagePath('templates', `${host}.yml`), 'utf8').replace(/(?<=^ {2}ARCHIVE: ).*/m, () =>
    JSON.stringify(archive),
  );

function refuseInsideContent(root: string): void {
  for (let above = dirname(root); above !== dirname(above); above = dirname(above)) {
    if (existsSync(join(above, SETTINGS_FILE)) && isInside(resolve(above, loadSettings(above).content), root))
      throw new UserError(`This is the content folder of the project in ${above}.`, 'Run epi-catalogue from there.', 2);
  }
}

/** Writes the files of a new catalogue, except those that exist. */
export function writeStarter(root: string, chosen: Host | undefined): Started {
  const { content, deployTo, archive: stated } = loadSettings(root);
  refuseInsideContent(root);
  if (chosen && deployTo && chosen !== deployTo)
    throw new UserError(
      `${SETTINGS_FILE} has "deployTo": "${deployTo}", and init never overwrites.`,
      `Change it to "${chosen}", delete ${WORKFLOW}, and run init again.`,
      2,
    );
  const host = chosen ?? deployTo ?? 'github-pages';
  // An invented medicine must never slip into a real catalogue.
  const hasContent = existsSync(resolve(root, content)) && discover(resolve(root, content)).files.length > 0;
  const sample = hasContent ? undefined : join(content, 'sample');
  // A folder that happens to be called "archive" is the publisher's own.
  const archive = stated ?? (existsSync(join(root, 'archive')) ? 'published-archive' : 'archive');
  const isArchiveSet = Boolean(stated) || !existsSync(join(root, SETTINGS_FILE));
  const ignored = [...IGNORED_BY_GIT, ...ignoredFor(archive)];
  const files: [string, string | Buffer][] = [
    [
      SETTINGS_FILE,
      json({
        $schema: `./node_modules/epi-catalogue/${SCHEMA_FILE}`,
        defaultLanguage: 'en',
        reportingLinks: {},
        deployTo: host,
        bulk: 'none',
        archive,
        // Content needs no settings to have been published.
        earlierAddresses: hasContent,
      }),
    ],
    [
      'package.json',
      json({ private: true, type: 'module', scripts: { build: 'epi-catalogue build', dev: 'epi-catalogue dev' } }),
    ],
    ['.gitignore', `${ignored.join('\n')}\n`],
    ['.npmrc', `${ALLOW_GIT}\n`],
    [WORKFLOW, workflowFor(host, archive)],
    ...(sample
      ? filesUnder(packagePath(SAMPLE)).map((file): [string, Buffer] => [
          join(sample, file),
          readFileSync(packagePath(SAMPLE, file)),
        ])
      : []),
  ];
  const started: Started = { host, written: [], kept: [], sample, archive, isArchiveSet, ignored };
  for (const [file, data] of files) {
    const path = resolve(root, file);
    const isThere = lstatSync(path, { throwIfNoEntry: false });
    started[isThere ? 'kept' : 'written'].push(file);
    if (isThere) continue;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, data, { flag: 'wx' });
  }
  const npmrc = join(root, '.npmrc');
  if (existsSync(npmrc) && !/^\s*allow-git\s*=\s*(root|all)\b/m.test(readFileSync(npmrc, 'utf8')))
    started.npmrcLacks = ALLOW_GIT;
  return started;
}
