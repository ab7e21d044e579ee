import type { IndexEntry, IndexListing, IndexView } from '../views.js';
import { planListing, planOrderedListing } from './listing.js';
import type { Planning } from './planning.js';

/** An index's front page, and its further pages when it is long. Gives the front page's listing. */
export function planIndex(
  planning: Planning,
  page: Omit<IndexView, 'type' | 'listing'>,
  entries: IndexEntry[],
  keepOrder = false,
): IndexListing {
  const { front, pages } = keepOrder
    ? planOrderedListing(entries, page.path)
    : planListing(entries, page.language, page.path);
  for (const [path, listing] of [[page.path, front] as const, ...pages])
    planning.views.push({ type: 'index', ...page, path, listing });
  return front;
}
