// The values of a parameter, with the addresses that its canonical URLs and a List's identifiers stand for.
import { groupBy, preferring } from '../../shared/collections.js';
import { CANONICAL, ENTRIES_COLUMN, NAMES_COLUMN } from '../model.js';
import { parameterOf } from './definitions.js';
import type { Cell, Store } from './store.js';

async function idsBy(store: Store, type: string, code: string, field: number): Promise<(value: string) => string[]> {
  const cells = groupBy(await store.column(type, code), ({ fields }) => fields[field]);
  return (value) => cells.get(value)?.flatMap(({ ids }) => ids) ?? [];
}

/** A URL without a version leads to every version. */
async function byUrl(store: Store, cells: Cell[], targets: string[]): Promise<Cell[]> {
  const found: Cell[] = [];
  for (const type of targets.filter((target) => parameterOf(target, 'url'))) {
    const [withUrl, withVersion] = [await idsBy(store, type, 'url', 0), await idsBy(store, type, 'version', 1)];
    for (const { fields, ids } of cells) {
      const [url = '', version] = (fields[0] ?? '').split('|');
      for (const id of withUrl(url))
        if (!version || withVersion(version).includes(id)) found.push({ fields: [`${type}/${id}`], ids });
    }
  }
  return found;
}

/** The Bundles that the entries of Lists name. The second field says whether the entry is deleted. */
export async function listedByName(store: Store): Promise<Cell[]> {
  const entries = await store.column('List', ENTRIES_COLUMN);
  if (!entries.length) return [];
  const named = await idsBy(store, 'Bundle', NAMES_COLUMN, 0);
  return entries.flatMap(({ fields: [deleted = '', ...names], ids }) => {
    const [first = [], ...others] = names.map(named).filter((bundles) => bundles.length);
    // A reference may single out one of the documents that share an identifier.
    const found = others.reduce((kept, bundles) => preferring(kept, (id) => bundles.includes(id)), first);
    return found.map((id) => ({ fields: [`Bundle/${id}`, deleted], ids }));
  });
}

export async function cellsOf(store: Store, type: string, code: string): Promise<Cell[]> {
  const { column = code, targets } = parameterOf(type, code) ?? {};
  const cells = await store.column(type, column);
  if (!targets) return cells;
  if (type === 'List' && code === 'item')
    return cells.concat((await listedByName(store)).map(({ fields, ids }) => ({ fields: fields.slice(0, 1), ids })));
  const canonicals = cells.filter(({ fields }) => fields[3] === CANONICAL);
  return canonicals.length ? cells.concat(await byUrl(store, canonicals, targets)) : cells;
}
