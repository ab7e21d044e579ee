import { constants, gunzipSync } from 'node:zlib';
import { distinct } from '../shared/collections.js';
import { FACETS_FILE, facetTable } from './facets.js';
import { HITS_FILE } from './model.js';
import { type Files, runPagefind } from './pagefind.js';
import { routeStem, type Vocabulary } from './routes.js';
import type { Shard } from './shards.js';
import { indexedTerms, indexedText, termsOf, wholeNameTerm } from './terms.js';

const INDEX_DATA = /\.pf_(meta|index)$|^pagefind-entry\.json$/;

/** A fragment starts with its page's address. */
const startOf = (gzipped: Buffer): string =>
  gunzipSync(gzipped.subarray(0, 512), { finishFlush: constants.Z_SYNC_FLUSH }).toString();

/** Pagefind's script and WebAssembly, with an empty index that the shards are merged into. */
export async function buildRuntime(scratch: string): Promise<Files> {
  const files = await runPagefind('zxx', ['\u01c2'], scratch);
  return new Map([...files].filter(([path]) => INDEX_DATA.test(path) || /^(pagefind\.js|wasm\.)/.test(path)));
}

/**
 * Indexes one shard. Pagefind's fragments, a file per document, give way to one table of hits: excerpts come from
 * the page itself, where superscripts are intact.
 */
export async function buildShard(
  { code, documents }: Shard,
  readTerms: (blob: string) => string,
  scratch: string,
): Promise<{ files: Files; vocabulary: Vocabulary }> {
  const words = new Set<string>();
  // Terms hold only letters and digits, so they need no escaping.
  function* pages(): Generator<string> {
    for (const { names, termsBlob } of documents) {
      const text = readTerms(termsBlob);
      for (const term of indexedTerms(text)) words.add(term);
      yield `<p data-pagefind-meta="title">${indexedText(names.join('\n'))}</p><p>${names.map(wholeNameTerm).join(' ')} ${text}</p>`;
    }
  }
  const written = await runPagefind(code, pages(), scratch);
  const ids = new Map<number, string>();
  for (const [path, bytes] of written) {
    const id = /(\w+)\.pf_fragment$/.exec(path)?.[1];
    if (id) ids.set(Number(/"url":"\/(\d+)/.exec(startOf(bytes))?.[1]), id);
  }
  const located = documents.map((document, position) => {
    const id = ids.get(position);
    if (!id) throw new Error(`Pagefind did not index ${document.hit.path}.`);
    return { ...document, id };
  });
  const json = (value: unknown): Buffer => Buffer.from(JSON.stringify(value));
  const names = distinct(documents.flatMap((document) => document.names));
  return {
    files: new Map([
      ...[...written].filter(([path]) => INDEX_DATA.test(path)),
      [HITS_FILE, json(Object.fromEntries(located.map(({ id, hit }) => [id, hit])))],
      [FACETS_FILE, json(facetTable(located))],
    ]),
    vocabulary: {
      text: distinct([...words].map(routeStem)),
      names: distinct([...names.flatMap(termsOf).map(routeStem), ...names.map(wholeNameTerm)]),
    },
  };
}
