import type { BundleEntry } from '../../fhir/types.js';
import { jsonSize } from './stored-json.js';

/** Bytes of JSON in a page's resources. Time follows size, and Netlify allows a request 50 ms of CPU. */
export const PAGE_SIZE = 1_000_000;
/** More at once would wait less, but read more files that the page has no room for. */
const READ_AT_ONCE = 3;

export const sizeOf = (entries: BundleEntry[]): number =>
  entries.reduce((size, { resource }) => size + (resource ? jsonSize(resource) : 0), 0);

/** The entries of as many of the first items as fit in a page. The very first always does, so that paging ends. */
export async function fitting<T>(items: T[], entriesOf: (item: T) => Promise<BundleEntry[]>): Promise<BundleEntry[][]> {
  const kept: BundleEntry[][] = [];
  let size = 0;
  while (kept.length < items.length) {
    for (const entries of await Promise.all(items.slice(kept.length, kept.length + READ_AT_ONCE).map(entriesOf))) {
      size += sizeOf(entries);
      if (size > PAGE_SIZE && kept.length) return kept;
      kept.push(entries);
    }
  }
  return kept;
}
