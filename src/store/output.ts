import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { UserError } from '../shared/errors.js';
import { isInside, removeTree } from '../shared/files.js';
import { renamePatiently } from '../shared/write.js';
import { type PatchFolders, undoPatch } from './patch.js';

/** Marks a folder as ours to replace. */
export const MARKER = '.epi-catalogue';

/** `siteFolder` is where the site lies in the output, if not at its top. */
export const markerFor = (base: string, host?: string, siteFolder?: string): string =>
  JSON.stringify({ generator: 'epi-catalogue', base, host, siteFolder: siteFolder || undefined });

/** Follows links in as much of the path as exists. */
export function realPath(path: string): string {
  return existsSync(path) || dirname(path) === path
    ? realpathSync(path)
    : join(realPath(dirname(path)), basename(path));
}

export const isBuiltSite = (folder: string): boolean => existsSync(join(folder, MARKER));

export const baseOfBuiltSite = (folder: string): string =>
  (JSON.parse(readFileSync(join(folder, MARKER), 'utf8')) as { base: string }).base;

/** Beside the output, so that moving between them is a rename on one device. */
export const siblingOf = (out: string, role: string): string => join(dirname(out), `.${basename(out)}.epi-${role}`);

/** Refuses an output folder whose replacement would destroy something. */
export function checkOutput(out: string, protectedPaths: Record<string, string | undefined>): void {
  const refuse = (reason: string): never => {
    throw new UserError(`Refusing to replace ${out}: ${reason}.`, 'Choose a new or empty folder with --out.', 2);
  };
  for (const [name, path] of Object.entries(protectedPaths))
    if (path && isInside(out, realPath(path))) refuse(`it holds ${name}`);
  const found = statSync(out, { throwIfNoEntry: false });
  if (found && !found.isDirectory()) refuse('it is a file');
  if (found && existsSync(join(out, '.git'))) refuse('it is a git checkout');
  if (found && readdirSync(out).some((name) => name !== '.DS_Store') && !isBuiltSite(out))
    refuse('it is not empty, and was not made by epi-catalogue');
}

export const workFoldersOf = (out: string): PatchFolders => ({
  site: siblingOf(out, 'previous'),
  next: siblingOf(out, 'next'),
  undo: siblingOf(out, 'undo'),
});

/** Undoes what an interrupted build left behind. */
export function recoverOutput(out: string): void {
  const folders = workFoldersOf(out);
  const { site, next, undo } = folders;
  if (!existsSync(out)) {
    undoPatch(folders);
    if (existsSync(next) && isBuiltSite(site)) renamePatiently(site, out);
  }
  [site, undo, next].forEach(removeTree);
}
