import { readdirSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import type { Finding } from '../fhir/findings.js';
import { sortBy } from '../shared/collections.js';
import { codeOf, UserError } from '../shared/errors.js';

export interface ContentFile {
  /** Relative to the content folder, with forward slashes. */
  file: string;
  location: string;
}

export interface Discovery {
  files: ContentFile[];
  findings: Finding[];
}

export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== '..' && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** Hidden files, Office's lock files, and what archives from macOS and npm leave behind. */
const IGNORED = /^(\.|~\$|__MACOSX$|node_modules$)/;
const CONTENT = /\.(json|xml)$/i;
/** Probably meant to be published, but not readable as it is. */
const MISPLACED = /\.(zip|ndjson|(json|xml)\.(txt|gz))$/i;

/** The JSON and XML files under a folder. Links are followed only while they stay inside it. */
export function discover(folder: string): Discovery {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UserError(
      `There is no content folder at ${folder}.`,
      'Run this in your project\'s folder, or pass --content. "epi-catalogue init" starts a new project.',
    );
  }
  const root = realpathSync(folder);
  const files: ContentFile[] = [];
  const findings: Finding[] = [];
  const skip = (file: string, reason: string, hint: string): void =>
    void findings.push({
      file,
      line: 1,
      severity: 'warning',
      rule: 'publish-skipped',
      message: `The file was skipped: ${reason}.`,
      hint,
    });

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

  function visit(directory: string, prefix: string): void {
    for (const entry of sortBy(readdirSync(directory, { withFileTypes: true }), ({ name }) => name)) {
      if (IGNORED.test(entry.name)) continue;
      const [file, path] = [prefix + entry.name, join(directory, entry.name)];
      if (entry.isDirectory()) visit(path, `${file}/`);
      const location = entry.isSymbolicLink() ? followLink(file, path) : entry.isFile() ? path : undefined;
      if (location && CONTENT.test(file)) files.push({ file, location });
      else if (location && MISPLACED.test(file))
        skip(file, 'only .json and .xml files are read', 'Unpack or rename it.');
    }
  }

  visit(root, '');
  return { files, findings };
}
