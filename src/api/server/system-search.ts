import type { Bundle, BundleEntry } from '../../fhir/types.js';
import { distinct, distinctBy } from '../../shared/collections.js';
import { SEARCHED_TYPES } from '../model.js';
import type { Exchange } from './exchange.js';
import { badValue, quoted, Refusal } from './outcome.js';
import { PAGE_SIZE, sizeOf } from './page-size.js';
import { pageOf, searchset } from './paging.js';
import { search } from './search.js';

const usedBy = ({ link }: Bundle): URLSearchParams => new URL(link?.[0]?.url ?? '').searchParams;

function nextOffset({ link, total = 0 }: Bundle): number {
  const next = link?.find(({ relation }) => relation === 'next');
  return next ? Number(new URL(next.url).searchParams.get('_offset')) : total;
}

/** A search of several types: each type's matches in turn, paged as one. */
export async function systemSearch(exchange: Exchange): Promise<Bundle> {
  const { query, base } = exchange;
  const lists = query
    .getAll('_type')
    .filter(Boolean)
    .map((list) => list.split(','));
  const unknown = lists.flat().find((type) => !SEARCHED_TYPES.includes(type));
  if (unknown !== undefined) throw badValue('_type', unknown, `some of ${SEARCHED_TYPES.join(', ')}`);
  const types = distinct(lists[0] ?? SEARCHED_TYPES).filter((type) => lists.every((list) => list.includes(type)));
  if (types.length > 1 && query.get('_sort'))
    throw new Refusal(400, 'not-supported', 'Only a search of one type can be sorted.');
  const part = (type: string, offset: number, count: number): Promise<Bundle> => {
    const own = new URLSearchParams(query);
    own.delete('_type');
    own.set('_offset', String(offset));
    own.set('_count', String(count));
    return search(exchange.asking(own), type);
  };

  const counts = await Promise.all(types.map((type) => part(type, 0, 0)));
  const known = counts.map(usedBy);
  const used = new URLSearchParams();
  for (const [name, value] of query) {
    const lacking = types.filter((_, index) => !known[index]?.has(name));
    if (!lacking.length || ['_type', '_offset'].includes(name)) used.append(name, value);
    // Ignoring it for some types would pass all of those off as matches.
    else if (lacking.length < types.length)
      throw new Refusal(400, 'not-supported', `${lacking[0]} has no parameter ${quoted(name)}. Narrow _type.`);
  }

  const rows = types.flatMap((type, index) =>
    Array.from({ length: counts[index]?.total ?? 0 }, (_, at) => ({ type, at })),
  );
  const { items, linkFor } = pageOf(rows, base.slice(0, -1), used);
  const pages: Bundle[] = [];
  let [kept, size] = [0, 0];
  for (const { type, at } of distinctBy(items, (item) => item.type)) {
    const wanted = items.filter((item) => item.type === type).length;
    const page = await part(type, at, wanted);
    size += sizeOf(page.entry ?? []);
    if (kept && size > PAGE_SIZE) break;
    pages.push(page);
    const given = nextOffset(page) - at;
    kept += given;
    if (given < wanted) break;
  }
  const found = [...pages, ...counts].flatMap((page) => page.entry ?? []);
  const isMatch = ({ search: how }: BundleEntry): boolean => how?.mode === 'match';
  const entry = distinctBy([...found.filter(isMatch), ...found], ({ fullUrl }) => fullUrl);
  return searchset(rows.length, linkFor(kept), entry);
}
