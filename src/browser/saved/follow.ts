// Finds out from the site's own pages what has become of a version.
import type { PageFacts } from '../../shared/offline.js';
import { type SiteReader, unlessMissing } from './pages.js';
import type { Saved } from './store.js';

async function byPermalink({ permalink }: PageFacts, site: SiteReader): Promise<PageFacts | undefined> {
  const [address = '', key = ''] = permalink.split('#');
  const [only, other] = (await site.page(address))?.getElementById(key)?.querySelectorAll('a') ?? [];
  return only && !other ? site.facts(only.getAttribute('href') ?? '') : undefined;
}

/**
 * Starts from the version, because only its own page tells of a split or a dropped product. Where the reader has to
 * choose, that page is the answer. Nothing, when the document is gone.
 */
export async function follow(opened: PageFacts, site: SiteReader): Promise<PageFacts | undefined> {
  const own = await site.facts(opened.version).catch(unlessMissing);
  if (!own) return (await site.facts(opened.address)) ?? byPermalink(opened, site).catch(unlessMissing);
  const [successor, other] = own.successors;
  if (!own.notice || other || own.hasDropped) return own;
  if (successor) return (await site.facts(successor)) ?? own;
  if (own.notice !== 'superseded' && own.notice !== 'undone') return own;
  // Its successor is not in force either, and says why.
  const last = await site.facts(opened.address);
  return last?.notice ? last : own;
}

/** The shortest run of comparisons from one version to another, oldest first. None, if the site lacks a step. */
export async function changesBetween(old: PageFacts, now: PageFacts, site: SiteReader): Promise<Saved['changes']> {
  if (old.version === now.version || !now.history) return [];
  const links = (await site.page(now.history))?.querySelectorAll('.history a') ?? [];
  const steps = [...links].flatMap((link) => {
    const address = link.getAttribute('href') ?? '';
    const [, to, from] = /\/v\/([^/]+)\/since-([^/]+)\/$/.exec(address) ?? [];
    return to && from ? { from, to, address, label: link.textContent?.trim() ?? '' } : [];
  });
  const nameOf = ({ version }: PageFacts): string => version.split('/').at(-2) ?? '';
  const routes = new Map<string, Saved['changes']>([[nameOf(old), []]]);
  for (const [reached, route] of routes)
    for (const { from, to, address, label } of steps)
      if (from === reached && !routes.has(to)) routes.set(to, [...route, { address, label }]);
  return routes.get(nameOf(now)) ?? [];
}
