import { chunks, sortBy } from '../../shared/collections.js';
import { escapeMarkup } from '../../shared/text.js';
import { isIndexable } from '../indexable.js';
import type { Planning } from './planning.js';

/** The protocol's limit for one file. */
const MAX_ADDRESSES = 50_000;

const xml = (root: string, items: string[]): string =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${items.join('\n')}\n</${root}>\n`;

/** A sitemap needs absolute addresses, so there is one only when the site's address is known. */
export function planSitemap({ settings: { site, base }, views, files }: Planning): void {
  if (!site) return;
  const location = (path: string): string => `<loc>${escapeMarkup(site + base + path)}</loc>`;
  const pages = sortBy(views.filter(isIndexable), ({ path }) => path).map((view) => {
    const day = view.type === 'document' && /^\d{4}-\d\d-\d\d/.exec(view.date ?? '')?.[0];
    return `<url>${location(view.path)}${day ? `<lastmod>${day}</lastmod>` : ''}</url>`;
  });
  const parts = pages.length > MAX_ADDRESSES ? chunks(pages, MAX_ADDRESSES) : [];
  const references = parts.map((part, index) => {
    files.set(`sitemap-${index + 1}.xml`, { data: xml('urlset', part) });
    return `<sitemap>${location(`sitemap-${index + 1}.xml`)}</sitemap>`;
  });
  files.set('sitemap.xml', { data: parts.length ? xml('sitemapindex', references) : xml('urlset', pages) });
  // Crawlers look for it only at a host's root.
  if (base === '/') files.set('robots.txt', { data: `User-agent: *\nAllow: /\nSitemap: ${site}/sitemap.xml\n` });
}
