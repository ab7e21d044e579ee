import type { Bundle, BundleEntry } from '../../fhir/types.js';
import { badValue } from './outcome.js';

const DEFAULT_COUNT = 20;
/** A document can weigh megabytes. */
const MAX_COUNT = 50;

/** These shape the answer and select nothing. */
export const RESULT_PARAMETERS = ['_count', '_offset', '_format', '_pretty', '_summary', '_elements', '_total'];

export interface Page<T> {
  items: T[];
  link: Bundle['link'];
  /** The links of this page when it has room for only so many of its items. */
  linkFor(kept: number): Bundle['link'];
}

function wholeNumber(query: URLSearchParams, name: string, otherwise: number): number {
  const value = query.get(name);
  if (value && !/^\d{1,15}$/.test(value)) throw badValue(name, value, 'a whole number');
  return value ? Number(value) : otherwise;
}

/** One page of the items, with links that repeat the parameters which were really used. */
export function pageOf<T>(all: T[], address: string, used: URLSearchParams): Page<T> {
  const count = used.get('_summary') === 'count' ? 0 : Math.min(MAX_COUNT, wholeNumber(used, '_count', DEFAULT_COUNT));
  const offset = wholeNumber(used, '_offset', 0);
  const items = all.slice(offset, offset + count);
  const linkFor = (kept: number): Bundle['link'] => {
    // Where size ends the pages, counting does not tell where the others start.
    const isCounted = count > 0 && kept === items.length;
    const starts = {
      self: offset,
      first: count ? 0 : undefined,
      previous: isCounted && offset ? Math.max(0, offset - count) : undefined,
      next: count && offset + kept < all.length ? offset + kept : undefined,
      last: isCounted ? Math.max(0, Math.ceil(all.length / count) - 1) * count : undefined,
    };
    return (Object.keys(starts) as (keyof typeof starts)[]).flatMap((relation) => {
      const query = new URLSearchParams(used);
      query.set('_count', String(count));
      if (starts[relation]) query.set('_offset', String(starts[relation]));
      else query.delete('_offset');
      return starts[relation] === undefined ? [] : [{ relation, url: `${address}?${query}` }];
    });
  };
  return { items, link: linkFor(items.length), linkFor };
}

/** FHIR allows no empty array, so a page without entries has no `entry`. */
export function searchset(total: number, link: Bundle['link'], entry: BundleEntry[]): Bundle {
  return { resourceType: 'Bundle', type: 'searchset', total, link, entry: entry.length ? entry : undefined };
}
