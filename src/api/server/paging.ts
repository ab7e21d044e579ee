import type { Bundle, BundleEntry } from '../../fhir/types.js';
import { shortHash } from '../../shared/short-hash.js';
import { badValue, Refusal } from './outcome.js';

const DEFAULT_COUNT = 20;
/** A document can weigh megabytes. */
const MAX_COUNT = 50;
/** How many characters of earlier searches' matches are kept. */
const ORDERS_SIZE = 4_000_000;

/** These shape the answer and select nothing. */
export const RESULT_PARAMETERS = [
  '_count',
  '_offset',
  '_snapshot',
  '_format',
  '_pretty',
  '_summary',
  '_elements',
  '_total',
];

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

/** The keys of recent matches, one a line, by their hash. Any instance can thus go on with matches that are unchanged. */
const orders = new Map<string, string>();
let ordersSize = 0;

const snapshotOf = (order: string): string => `${order.length.toString(36)}-${shortHash(order).toString(36)}`;

function remember(snapshot: string, order: string): void {
  if (!orders.delete(snapshot)) ordersSize += order.length;
  for (const [oldest, { length }] of orders) {
    if (ordersSize <= ORDERS_SIZE) break;
    orders.delete(oldest);
    ordersSize -= length;
  }
  orders.set(snapshot, order);
}

/** The items in the places that they had on the first page, with a gap for each that no longer matches. */
function inFirstOrder<T>(
  all: T[],
  keyOf: (item: T) => string,
  given: string | null,
): { places: (T | undefined)[]; snapshot: string } {
  const now = all.map(keyOf).join('\n');
  const own = snapshotOf(now);
  const snapshot = given ?? own;
  const order = snapshot === own ? now : orders.get(snapshot);
  if (order === undefined)
    throw new Refusal(410, 'not-found', 'The matches have changed since the first page. Start the search again.');
  remember(snapshot, order);
  if (order === now) return { places: all, snapshot };
  const byKey = new Map(all.map((item) => [keyOf(item), item]));
  return { places: order.split('\n').map((key) => byKey.get(key)), snapshot };
}

/**
 * One page of the items, with links that repeat the parameters which were really used.
 * Following the links neither skips nor repeats an item, whatever is written meanwhile.
 */
export function pageOf<T>(all: T[], address: string, used: URLSearchParams, keyOf: (item: T) => string): Page<T> {
  const count = used.get('_summary') === 'count' ? 0 : Math.min(MAX_COUNT, wholeNumber(used, '_count', DEFAULT_COUNT));
  const offset = wholeNumber(used, '_offset', 0);
  const given = used.get('_snapshot');
  const { places, snapshot } = count && all.length + offset > 1 ? inFirstOrder(all, keyOf, given) : { places: all };
  const ahead: number[] = [];
  for (let at = offset; at < places.length && ahead.length <= count; at++) if (places[at] !== undefined) ahead.push(at);
  const items = ahead.slice(0, count).map((at) => places[at] as T);
  const linkFor = (kept: number): Bundle['link'] => {
    // Where size or gaps end the pages, counting does not tell where the others start.
    const isCounted = count > 0 && kept === items.length && places === all;
    const starts = {
      self: offset,
      first: count ? 0 : undefined,
      previous: isCounted && offset ? Math.max(0, offset - count) : undefined,
      next: count ? ahead[kept] : undefined,
      last: isCounted ? Math.max(0, Math.ceil(all.length / count) - 1) * count : undefined,
    };
    return (Object.keys(starts) as (keyof typeof starts)[]).flatMap((relation) => {
      const query = new URLSearchParams(used);
      query.set('_count', String(count));
      if (starts[relation]) query.set('_offset', String(starts[relation]));
      else query.delete('_offset');
      if (!starts[relation]) query.delete('_snapshot');
      else if (snapshot && relation !== 'self') query.set('_snapshot', snapshot);
      return starts[relation] === undefined ? [] : [{ relation, url: `${address}?${query}` }];
    });
  };
  return { items, link: linkFor(items.length), linkFor };
}

/** FHIR allows no empty array, so a page without entries has no `entry`. */
export function searchset(total: number, link: Bundle['link'], entry: BundleEntry[]): Bundle {
  return { resourceType: 'Bundle', type: 'searchset', total, link, entry: entry.length ? entry : undefined };
}
