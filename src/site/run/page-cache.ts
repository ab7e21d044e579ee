import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import type { Cache } from '../../build/cache.js';
import type { SiteFiles } from '../../build/output.js';
import { digest, digestOf } from '../../shared/hash.js';
import { fileOf } from '../paths.js';
import type { View } from '../views.js';

const RECORD = digest('rendered pages');

export function filesUnder(folder: string): string[] {
  if (!existsSync(folder)) return [];
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return entries.map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, '/')).sort();
}

/** Knows which pages must be rendered: those whose view, or anything in `salt`, differs from the last build's. */
export class PageCache {
  readonly stale: View[];
  private readonly keys: Map<View, string>;
  private readonly known: Map<string, string>;

  constructor(
    views: View[],
    salt: string,
    private readonly cache: Cache,
  ) {
    this.keys = new Map(views.map((view) => [view, digestOf(salt, view)]));
    this.known = new Map(cache.recall<[string, string][]>(RECORD));
    this.stale = views.filter((view) => !this.known.has(this.keys.get(view) ?? ''));
  }

  /** All pages: those just rendered into `folder` and those kept, with whatever else Astro put there. */
  collect(folder: string, cached: Set<string>): SiteFiles {
    const rendered = new Map(
      filesUnder(folder).map((file) => [file, this.cache.put(readFileSync(join(folder, file)))]),
    );
    const files: SiteFiles = new Map();
    const record: [string, string][] = [];
    for (const [view, key] of this.keys) {
      const file = fileOf(view.path);
      const blob = rendered.get(file) ?? this.known.get(key);
      if (!blob) throw new Error(`Astro did not render ${file}.`);
      files.set(file, { blob });
      record.push([key, blob]);
    }
    for (const [file, blob] of rendered) files.set(file, { blob });
    this.cache.remember(RECORD, record);
    cached.add(RECORD);
    return files;
  }
}
