import { lstatSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf } from '../shared/errors.js';
import { removeTree } from '../shared/files.js';
import { digest } from '../shared/hash.js';
import { renamePatiently, writeWhole } from '../shared/write.js';

const FORMAT = 1;
const BUCKETS = Array.from({ length: 256 }, (_, index) => index.toString(16).padStart(2, '0'));

export class CacheDamaged extends Error {}

function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if (codeOf(error) === 'EISDIR') removeTree(path);
    if (['ENOENT', 'ENOTDIR', 'EISDIR'].includes(codeOf(error) ?? '')) return undefined;
    throw error;
  }
}

/**
 * Blobs, named by the hash of their bytes, and records, named by the hash of their inputs.
 * Everything is checked when it is read, so damage can never reach the site.
 */
export class Cache {
  /** For files that are of no use once a build has ended. */
  readonly scratch: string;
  private readonly root: string;

  constructor(readonly folder: string) {
    this.scratch = join(folder, 'epi-scratch');
    this.root = join(folder, `store-v${FORMAT}`);
  }

  create(): void {
    for (const folder of [this.root, ...BUCKETS.map((bucket) => join(this.root, bucket))]) {
      if (!lstatSync(folder, { throwIfNoEntry: false })?.isDirectory()) removeTree(folder);
      mkdirSync(folder, { recursive: true });
    }
  }

  clear(): void {
    removeTree(this.root);
    this.create();
  }

  private pathOf(name: string): string {
    return `${this.root}/${name.slice(0, 2)}/${name}`;
  }

  private write(name: string, data: string | Uint8Array): void {
    writeWhole(this.pathOf(name), data);
  }

  put(data: string | Uint8Array): string {
    const bytes = typeof data === 'string' ? Buffer.from(data) : data;
    const name = digest(bytes);
    this.write(name, bytes);
    return name;
  }

  /** Like `put`, for bytes that are in a file which nothing else needs. */
  adopt(file: string, bytes: Buffer): string {
    const name = digest(bytes);
    try {
      renamePatiently(file, this.pathOf(name));
    } catch {
      this.write(name, bytes);
    }
    return name;
  }

  get(name: string): Buffer {
    const bytes = readIfThere(this.pathOf(name));
    if (!bytes || digest(bytes) !== name) throw new CacheDamaged(`The cached file ${name} is missing or damaged.`);
    return bytes;
  }

  getJson<T>(name: string): T {
    return JSON.parse(this.get(name).toString()) as T;
  }

  remember(key: string, value: unknown): void {
    const json = JSON.stringify(value);
    this.write(key, `${digest(key + json)}${json}`);
  }

  recall<T>(key: string): T | undefined {
    const text = readIfThere(this.pathOf(key))?.toString() ?? '';
    const json = text.slice(32);
    return text.startsWith(digest(key + json)) ? (JSON.parse(json) as T) : undefined;
  }

  /** The remembered value, which is made first if need be. */
  async once<T>(key: string, make: () => Promise<T>): Promise<T> {
    let value = this.recall<T>(key);
    if (value === undefined) this.remember(key, (value = await make()));
    return value;
  }

  /** Deletes everything else, including stores of other formats, so the cache never outgrows one site. */
  keepOnly(names: Set<string>): void {
    for (const bucket of BUCKETS) {
      for (const name of readdirSync(join(this.root, bucket)))
        if (!names.has(name)) removeTree(join(this.root, bucket, name));
    }
    for (const name of readdirSync(this.folder)) {
      if (/^store-v\d+$/.test(name) && name !== `store-v${FORMAT}`) removeTree(join(this.folder, name));
    }
  }
}
