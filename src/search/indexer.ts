import { gunzipSync } from 'node:zlib';
import type { CustomRecord, IndexFile } from 'pagefind';
import { groupBy, sortBy } from '../shared/collections.js';
import { hitsPath, type Searchable, type ShardRef } from './model.js';
import { indexedText, wholeNameTerm } from './terms.js';
import { FACETS_FILE, facetTable } from './facets.js';

export type Files = Map<string, Uint8Array>;

const FRAGMENT_SIGNATURE = 'pagefind_dcd';

/** Takes the files from memory, because Pagefind's own writer can return before they are flushed. */
async function runPagefind(code: string, records: Iterable<Omit<CustomRecord, 'language'>>): Promise<IndexFile[]> {
  const { createIndex } = await import('pagefind');
  const { index, errors } = await createIndex({ forceLanguage: code });
  if (!index) throw new Error(`Pagefind could not start: ${errors.join(' ')}`);
  for (const record of records) errors.push(...(await index.addCustomRecord({ ...record, language: code })).errors);
  const result = await index.getFiles();
  await index.deleteIndex();
  if (errors.length || result.errors.length)
    throw new Error(`Pagefind failed: ${[...errors, ...result.errors].join(' ')}`);
  return result.files;
}

export async function stopPagefind(): Promise<void> {
  await (await import('pagefind')).close();
}

const isIndexData = ({ path }: IndexFile): boolean => /\.pf_(meta|index)$|^pagefind-entry\.json$/.test(path);

/** Pagefind's script and WebAssembly, with an empty index that the shards are merged into. */
export async function buildRuntime(): Promise<Files> {
  const files = await runPagefind('zxx', [{ url: '/', content: '\u01c2' }]);
  return new Map(
    files
      .filter((file) => isIndexData(file) || /^(pagefind\.js|wasm\.)/.test(file.path))
      .map(({ path, content }) => [path, content]),
  );
}

/**
 * Indexes one shard. Pagefind's fragments, a file per document, give way to a few small tables of hits:
 * excerpts come from the page itself, where superscripts are intact.
 */
export async function buildShard(
  { code, bucketLength }: ShardRef,
  documents: Searchable[],
  readTerms: (blob: string) => string,
): Promise<Files> {
  function* records(): Generator<Omit<CustomRecord, 'language'>> {
    for (const [position, { names, termsBlob }] of documents.entries()) {
      const title = indexedText(names.join('\n'));
      yield {
        url: String(position),
        content: `${title}${names.map(wholeNameTerm).join(' ')} ${readTerms(termsBlob)}`,
        meta: { title },
      };
    }
  }
  const files = await runPagefind(code, records());
  const ids = new Map(
    files
      .filter(({ path }) => path.endsWith('.pf_fragment'))
      .map(({ path, content }) => {
        const { url } = JSON.parse(gunzipSync(content).toString('utf8', FRAGMENT_SIGNATURE.length)) as { url: string };
        return [Number(url), /(\w+)\.pf_fragment$/.exec(path)?.[1] ?? ''];
      }),
  );
  const located = documents.map((document, position) => ({ ...document, id: ids.get(position) ?? '' }));
  const tables = groupBy(
    sortBy(located, ({ id }) => id),
    ({ id }) => hitsPath(id, bucketLength),
  );
  const json = (value: unknown): Buffer => Buffer.from(JSON.stringify(value));
  return new Map<string, Uint8Array>([
    ...files.filter(isIndexData).map(({ path, content }) => [path, content] as const),
    ...[...tables].map(
      ([path, members]) => [path, json(Object.fromEntries(members.map(({ id, hit }) => [id, hit])))] as const,
    ),
    [FACETS_FILE, json(facetTable(located))],
  ]);
}
