import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { codeOf } from '../shared/errors.js';
import type { Cache } from './cache.js';

export type Part = string | { blob: string };

/** Where a site file's bytes come from: the cache, the plan itself, or pieces of both. */
export type Source = { blob: string } | { data: string | Uint8Array } | { parts: Part[] };

/** By path, relative to the site's root. */
export type SiteFiles = Map<string, Source>;

function* piecesOf(source: Source, cache: Cache): Generator<string | Uint8Array> {
  if ('data' in source) yield source.data;
  else
    for (const part of 'parts' in source ? source.parts : [source])
      yield typeof part === 'string' ? part : cache.get(part.blob);
}

export const bytesOf = (source: Source, cache: Cache): Buffer =>
  Buffer.concat([...piecesOf(source, cache)].map((piece) => Buffer.from(piece)));

function create(folder: string, path: string): number {
  if (/(^|[/\\])\.\.([/\\]|$)/.test(path)) throw new Error(`${path} lies outside the site.`);
  const target = `${folder}/${path}`;
  // Nearly every page has a folder of its own, and nearly every other file shares one.
  if (path.endsWith('/index.html')) mkdirSync(dirname(target), { recursive: true });
  try {
    return openSync(target, 'w');
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error;
    mkdirSync(dirname(target), { recursive: true });
    return openSync(target, 'w');
  }
}

export function writeSiteFile(folder: string, path: string, pieces: Iterable<string | Uint8Array>): void {
  const file = create(folder, path);
  try {
    for (const piece of pieces) writeFileSync(file, piece);
  } finally {
    closeSync(file);
  }
}

export function writeSiteFiles(cache: Cache, { folder, files }: { folder: string; files: [string, Source][] }): void {
  for (const [path, source] of files) writeSiteFile(folder, path, piecesOf(source, cache));
}
