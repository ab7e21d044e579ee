import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Finding, Problem } from '../../fhir/findings.js';
import { sortBy } from '../../shared/collections.js';
import { codeOf, UserError } from '../../shared/errors.js';
import { isInside } from '../../shared/files.js';
import { type Authored, authoredFiles, isStore, strayFiles } from './authored.js';
import { IGNORED, refusalOf, skipped, typeOf } from './file-types.js';
import { COMMIT_FILE, readLedger, SERVERS_FOLDER, VERSION_FILE } from './ledger.js';

export interface ContentFile {
  /** Relative to the content folder, with forward slashes. */
  file: string;
  location: string;
  /** Set on a file that the authoring server wrote. */
  authored?: Authored;
}

export interface Discovery {
  files: ContentFile[];
  findings: Finding[];
  /** The authoring server has written here, so even no files at all are meant. */
  isAuthored?: boolean;
  /** It has deleted a Bundle, so a site without documents is meant too. */
  hasDeletions?: boolean;
}

/** What to do when the only files found are ones that are not read. */
export const emptyHint = ([first]: Finding[]): string | undefined =>
  first && `${first.file}: ${first.message} ${first.hint}`;

/** The content files under a folder. Links are followed only while they stay inside it. */
export function discover(folder: string, { skipsAuthored = false } = {}): Discovery {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UserError(
      `There is no content folder at ${folder}.`,
      'Run this in your project\'s folder, or pass --content. "epi-catalogue init" starts a new project.',
    );
  }
  const root = realpathSync(folder);
  const files: ContentFile[] = [];
  const findings: Finding[] = [];
  let [isAuthored, hasDeletions] = [false, false];
  const note = (file: string, problem: Problem): void => void findings.push({ file, ...problem, path: undefined });
  const skip = (file: string, reason: string, hint: string): void => note(file, skipped(reason, hint));

  function followLink(file: string, location: string): string | undefined {
    try {
      const target = realpathSync(location);
      // A folder inside the content is read under its own name anyway.
      if (isInside(root, target)) return statSync(target).isFile() ? target : undefined;
      skip(file, 'it links to something outside the content folder', 'Copy the file into the content folder.');
    } catch (error) {
      skip(file, `it is a broken link (${codeOf(error)})`, 'Remove the link, or replace it with the file.');
    }
    return undefined;
  }

  /** Takes the server's files from its commits and not from the folder, which may hold half a transaction. */
  function takeCommitted(directory: string, prefix: string, found: ContentFile[]): void {
    const ledger = readLedger(directory);
    const versions: string[] = [];
    for (const item of found) {
      const name = item.file.slice(prefix.length);
      if (VERSION_FILE.test(name)) versions.push(name);
      else if (!COMMIT_FILE.test(name)) files.push(item);
    }
    for (const { file, authored } of authoredFiles(ledger)) {
      const location = followLink(prefix + file, join(directory, file));
      if (location) files.push({ file: prefix + file, location, authored });
      else throw new UserError(`The store's file ${join(directory, file)} is missing.`, 'Restore it from git.');
    }
    for (const file of strayFiles(directory, versions, ledger))
      skip(prefix + file, "none of the store's commits names it", 'Restore the commit from git, or delete the file.');
    isAuthored ||= ledger.commits > 0;
    hasDeletions ||= ledger.changes.some(({ action, type }) => action === 'delete' && type === 'Bundle');
  }

  function visit(directory: string, prefix: string): void {
    const entries = sortBy(readdirSync(directory, { withFileTypes: true }), ({ name }) => name);
    const first = files.length;
    const isInStore = isStore(
      directory,
      entries.map(({ name }) => name),
    );
    for (const entry of entries) {
      if (IGNORED.test(entry.name) || (skipsAuthored && isInStore && SERVERS_FOLDER.test(entry.name))) continue;
      const [file, path] = [prefix + entry.name, join(directory, entry.name)];
      if (entry.isDirectory()) visit(path, `${file}/`);
      const location = entry.isSymbolicLink() ? followLink(file, path) : entry.isFile() ? path : undefined;
      const type = typeOf(entry.name);
      if (!location || !type) continue;
      const refusal = refusalOf(type);
      if (refusal) note(file, refusal);
      else files.push({ file, location });
    }
    if (isInStore && !skipsAuthored) takeCommitted(directory, prefix, files.splice(first));
  }

  visit(root, '');
  return { files, findings, isAuthored, hasDeletions };
}
