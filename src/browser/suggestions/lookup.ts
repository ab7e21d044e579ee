import { type CodeTable, codeTableOf, queryKeys } from '../../search/codes.js';
import type { Hit } from '../../search/model.js';
import {
  type Directory,
  DIRECTORY_PATH,
  type NameEntry,
  nameFilesFor,
  suggest,
  type Suggestion,
} from '../../search/names.js';
import { distinctBy, lookUp, preferring } from '../../shared/collections.js';
import { packQuery } from '../../shared/expiry.js';
import { baseLanguage } from '../../shared/languages.js';
import { readPackCode } from '../../shared/pack-code.js';
import { fetchJson, pageLanguage } from '../dom.js';

export const loadDirectory = (): Promise<Directory> => fetchJson(DIRECTORY_PATH);

export async function findNames(query: string): Promise<Suggestion[]> {
  const files = await Promise.all(
    nameFilesFor(query, await loadDirectory()).map((path) => fetchJson<NameEntry[]>(path)),
  );
  return suggest(query, files.flat(), pageLanguage());
}

export async function hitsFor(key: string): Promise<Hit[]> {
  const tables = (await loadDirectory()).codes;
  const path = tables[codeTableOf(key, tables.length)];
  return (path ? lookUp(await fetchJson<CodeTable>(path), key) : undefined) ?? [];
}

/**
 * The current documents with exactly this code: those in the page's language, or else the others. Their paths carry
 * the code's expiry date if it has passed.
 */
export async function findCode(query: string): Promise<Hit[]> {
  for (const keys of queryKeys(query)) {
    const hits = distinctBy((await Promise.all(keys.map(hitsFor))).flat(), ({ path }) => path);
    if (!hits.length) continue;
    const expired = packQuery(readPackCode(query)?.expiry);
    return preferring(hits, ({ language }) => baseLanguage(language) === pageLanguage()).map((hit) => ({
      ...hit,
      path: hit.path + expired,
    }));
  }
  return [];
}
