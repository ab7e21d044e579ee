// Turns the old site into the new one by moving only what differs, in a way that can be undone from any point.
import { lstatSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { renamePatiently } from '../shared/write.js';
import { type Stamp, stampOf } from './stamps.js';

/** All that a site holds, by path. Anything but a regular file has no stamp. */
export interface Survey {
  files: Map<string, Stamp | undefined>;
  folders: Set<string>;
}

/** Files and whole folders. One that is replaced is in both lists. */
export interface Patch {
  removed: string[];
  added: string[];
}

export interface PatchFolders {
  /** The old site, moved out of its readers' sight. */
  site: string;
  /** Holds what is added. */
  next: string;
  /** Takes the patch itself, and what is removed. */
  undo: string;
}

export function surveyOf(site: string): Survey {
  const survey: Survey = { files: new Map(), folders: new Set() };
  const visit = (prefix: string): void => {
    for (const entry of readdirSync(`${site}/${prefix}`, { withFileTypes: true })) {
      const path = prefix + entry.name;
      if (entry.isDirectory()) {
        survey.folders.add(path);
        visit(`${path}/`);
      } else survey.files.set(path, stampOf(`${site}/${path}`));
    }
  };
  visit('');
  return survey;
}

const parentOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));

/** A folder stays if a file in it does. All else in such a folder goes, or comes, whole. */
export function patchFor(old: Survey, kept: Set<string>, written: Iterable<string>): Patch {
  const staying = new Set(['']);
  for (const path of kept) for (let up = parentOf(path); !staying.has(up); up = parentOf(up)) staying.add(up);
  const outermost = (path: string): string => (staying.has(parentOf(path)) ? path : outermost(parentOf(path)));
  return {
    removed: [...old.files.keys(), ...old.folders].filter(
      (path) => !kept.has(path) && !staying.has(path) && staying.has(parentOf(path)),
    ),
    added: [...new Set([...written].map(outermost))],
  };
}

const JOURNAL = 'patch.json';
const isThere = (path: string): boolean => Boolean(lstatSync(path, { throwIfNoEntry: false }));

/** Must come before the site is moved. */
export function writeJournal(patch: Patch, { undo }: PatchFolders): void {
  mkdirSync(undo);
  writeFileSync(join(undo, JOURNAL), JSON.stringify(patch), { flush: true });
}

export function applyPatch({ removed, added }: Patch, { site, next, undo }: PatchFolders): void {
  removed.forEach((path, index) => renamePatiently(join(site, path), join(undo, `${index}`)));
  for (const path of added) renamePatiently(join(next, path), join(site, path));
}

/** Takes back as much as was applied. It may itself be interrupted, and run again. */
export function undoPatch({ site, next, undo }: PatchFolders): void {
  if (![site, next, join(undo, JOURNAL)].every(isThere)) return;
  const { removed, added } = JSON.parse(readFileSync(join(undo, JOURNAL), 'utf8')) as Patch;
  for (const path of added) if (!isThere(join(next, path))) renamePatiently(join(site, path), join(next, path));
  removed.forEach((path, index) => {
    if (isThere(join(undo, `${index}`))) renamePatiently(join(undo, `${index}`), join(site, path));
  });
}
