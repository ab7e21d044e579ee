import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { UserError } from '../shared/errors.js';
import type { Cache } from './cache.js';
import { isInside } from './discover.js';

export type Part = string | { blob: string };

/** Where a site file's bytes come from: the cache, the plan itself, or pieces of both. */
export type Source = { blob: string } | { data: string | Uint8Array } | { parts: Part[] };

/** By path, relative to the site's root. */
export type SiteFiles = Map<string, Source>;

/** Marks a folder as ours to replace. */
const MARKER = '.epi-catalogue';

export function bytesOf(source: Source, cache: Cache): string | Uint8Array {
  if ('parts' in source)
    return Buffer.concat(
      source.parts.map((part) => (typeof part === 'string' ? Buffer.from(part) : cache.get(part.blob))),
    );
  return 'blob' in source ? cache.get(source.blob) : source.data;
}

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

/** Undoes what an interrupted build left behind. */
export function recoverOutput(out: string): void {
  const previous = siblingOf(out, 'previous');
  if (!existsSync(out) && existsSync(siblingOf(out, 'next')) && isBuiltSite(previous)) renameSync(previous, out);
  for (const role of ['previous', 'next']) rmSync(siblingOf(out, role), { recursive: true, force: true });
}

/** Writes the whole site beside the old one, then swaps them. */
export function publish(out: string, files: SiteFiles, base: string, cache: Cache, onFile: () => void): void {
  const [next, previous] = [siblingOf(out, 'next'), siblingOf(out, 'previous')];
  const made = new Set<string>();
  try {
    for (const [path, source] of new Map([
      ...files,
      [MARKER, { data: JSON.stringify({ generator: 'epi-catalogue', base }) }],
    ])) {
      const target = join(next, path);
      if (!isInside(next, target)) throw new Error(`${path} lies outside the site.`);
      if (!made.has(dirname(target))) mkdirSync(dirname(target), { recursive: true });
      made.add(dirname(target));
      writeFileSync(target, bytesOf(source, cache));
      onFile();
    }
    if (existsSync(out)) renameSync(out, previous);
    renameSync(next, out);
  } finally {
    recoverOutput(out);
  }
}
