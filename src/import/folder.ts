import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { z } from 'zod';
import { originIn, originTags } from '../epi/origin.js';
import { stringifyJson } from '../fhir/numbers.js';
import type { Bundle, List } from '../fhir/types.js';
import { asArray, sortBy } from '../shared/collections.js';
import { digest, digestOf } from '../shared/hash.js';
import { slugOf } from '../shared/text.js';
import { writeWhole } from '../shared/write.js';
import type { Validators } from './client.js';

/** Hidden, so that a build passes over it. Without it an import fetches everything again, and loses nothing. */
const STATE_FILE = '.import.json';

const copySchema = z.object({
  file: z.string().regex(/^(Bundle|List)\/[\w-][\w.-]*$/),
  marker: z.string().optional(),
  number: z.number(),
  write: z.number().optional(),
});
const recordSchema = z.object({
  copies: z.array(copySchema),
  etag: z.string().optional(),
  modified: z.string().optional(),
  current: z.string().optional(),
});
const stateSchema = z.object({ format: z.literal(1), resources: z.record(z.string(), recordSchema) });

type Known = z.infer<typeof recordSchema>;

function writeWithFolder(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeWhole(path, text);
}

/** What tells one version from another without its content, if the server says. */
export function markerOf({ meta }: Bundle | List): string | undefined {
  const tags = asArray(meta?.tag).flatMap((tag) => (tag?.code === 'SUBSETTED' ? [] : tag?.code));
  // Labels change without a new version.
  const labels = asArray(meta?.security).map((label) => label?.code);
  return (meta?.versionId ?? meta?.lastUpdated)
    ? digestOf(meta?.versionId, meta?.lastUpdated, [...tags, ...labels]).slice(0, 12)
    : undefined;
}

/** A text's place among the writes to an authoring server. What it offers now is last, even after a switch of branches. */
function writeOf({ meta }: Bundle | List, { copies }: Known, file: string, isCurrent: boolean): number {
  const after = isCurrent ? copies.map((copy) => (copy.write ?? 0) + Number(copy.file !== file)) : [];
  return Math.max(Number(meta?.versionId) || 1, ...after);
}

/** The copies of one server's resources. A document's texts each keep a file; a List has only its latest. */
export class ImportFolder {
  readonly counts = { written: 0, unchanged: 0 };
  private readonly known = new Map<string, Known>();

  constructor(readonly path: string) {
    try {
      this.known = new Map(
        Object.entries(stateSchema.parse(JSON.parse(readFileSync(join(path, STATE_FILE), 'utf8'))).resources),
      );
    } catch {
      // Missing or damaged: everything is compared by content instead.
    }
  }

  get isEmpty(): boolean {
    return !this.known.size;
  }

  private isThere = ({ file }: { file: string }): boolean => existsSync(join(this.path, file));

  /** The file that has this version. */
  fileOf(key: string, marker: string | undefined): string | undefined {
    return marker && this.known.get(key)?.copies.find((copy) => copy.marker === marker && this.isThere(copy))?.file;
  }

  isCurrent(key: string, file: string): boolean {
    return this.known.get(key)?.current === file;
  }

  validatorsOf(key: string): Validators {
    const known = this.known.get(key);
    return known?.current && this.isThere({ file: known.current }) ? known : {};
  }

  /** The documents that the server offered as current before, other than these. */
  missingFrom(keys: Set<string>): { key: string; file: string }[] {
    return [...this.known].flatMap(([key, { current }]) =>
      current?.startsWith('Bundle/') && !keys.has(key) && this.isThere({ file: current }) ? { key, file: current } : [],
    );
  }

  /** `validators` is absent for a version out of the server's history. */
  store(key: string, resource: Bundle | List, validators: Validators | undefined, isAuthored: boolean): void {
    const known = this.known.get(key) ?? { copies: [] };
    const name = `${slugOf(key.split('/').at(-1) ?? '', 40) || 'resource'}-${digest(key).slice(0, 8)}`;
    const isList = resource.resourceType === 'List';
    const text = digest(stringifyJson({ ...resource, meta: undefined })).slice(0, 12);
    const file = isList ? `List/${name}.json` : `Bundle/${name}.${text}.json`;
    const before = known.copies.find((copy) => copy.file === file);
    const write = isAuthored && !isList ? writeOf(resource, known, file, Boolean(validators)) : undefined;
    // A history may hold one text many times, with only its `meta` touched. The last write stands, or else the first stored.
    const isNews = write
      ? file !== known.current && write >= (before?.write ?? 0)
      : originIn(asArray(resource.meta?.tag)).state;
    if (before && !validators && this.isThere(before) && !isNews) return;

    // Some servers replace a text and give no version or date. Then only the order of arrival says which is current.
    const replacesAnother = validators && known.current && known.current !== file;
    const number = replacesAnother ? Math.max(...known.copies.map((copy) => copy.number)) + 1 : (before?.number ?? 1);
    const added = originTags({
      copy: number > 1 ? String(number) : undefined,
      ...(write && { authored: `${basename(this.path)}/${key}`, write: String(write) }),
    });
    const kept = asArray(resource.meta?.tag).filter((tag) => !added.some(({ system }) => system === tag?.system));
    const meta = added.length ? { ...resource.meta, tag: [...kept, ...added] } : resource.meta;
    // Indented, so that git's diffs and findings' line numbers are of use.
    const json = `${stringifyJson({ ...resource, meta }, '  ')}\n`;
    const isSame = this.isThere({ file }) && readFileSync(join(this.path, file), 'utf8') === json;
    if (!isSame) writeWithFolder(join(this.path, file), json);
    this.counts[isSame ? 'unchanged' : 'written']++;

    const copies = [
      ...known.copies.filter((copy) => copy !== before),
      { file, marker: markerOf(resource), number, write },
    ];
    this.known.set(
      key,
      validators
        ? { copies, ...(!isAuthored && { etag: validators.etag, modified: validators.modified }), current: file }
        : {
            ...known,
            copies,
            current: file === known.current && originIn(asArray(resource.meta?.tag)).state ? undefined : known.current,
          },
    );
  }

  save(): void {
    if (this.isEmpty) return;
    const resources = Object.fromEntries(sortBy(this.known, ([key]) => key));
    writeWithFolder(join(this.path, STATE_FILE), `${JSON.stringify({ format: 1, resources }, undefined, 1)}\n`);
  }
}
