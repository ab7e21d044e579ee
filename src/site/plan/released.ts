import { readableSlug, slugWithHash } from '../../catalogue/addresses.js';
import { type ReleasedPage, releasedPages } from '../../catalogue/released/pages.js';
import { distinct, groupBy } from '../../shared/collections.js';
import { baseLanguage } from '../../shared/languages.js';
import { nameKey } from '../../shared/text.js';
import { fileOf, historyPath, homePath } from '../paths.js';
import { comparisonPath } from './history.js';
import { planListing } from './listing.js';
import { type Destination, documentLink, type Planning } from './planning.js';
import { isSpokenFor } from './recorded.js';
import { documentNow, medicineNow, planRedirect, searchFor } from './redirect.js';
import { siteTitle } from './translations.js';

interface Site {
  planning: Planning;
  /** The first of these paths that has a page, or else the front page. */
  firstOf(...paths: (string | undefined)[]): string;
}

function destinationOf(page: ReleasedPage, site: Site): Destination {
  const { planning } = site;
  const { lineageOf, medicineOf } = planning.catalogue;
  const {
    type,
    name,
    language,
    index,
    versions: [version, older],
  } = page;
  if (type === 'medicine') {
    const lineages = distinct(page.versions.map((own) => lineageOf.get(own)));
    return medicineNow(planning, distinct(lineages.map((lineage) => medicineOf.get(lineage))), language, name);
  }
  if (type === 'collection') {
    // Only the readable part of its address has changed, never the hash.
    const renamed = `${index}${readableSlug(name)}-${page.path.slice(-9)}`;
    return { path: site.firstOf(renamed, index, homePath(language)), name, language };
  }
  if (type === 'topic') {
    const path = site.firstOf(`${index}${slugWithHash(nameKey(name), nameKey(name))}/`);
    return path ? { path, name, language } : searchFor(planning, name, baseLanguage(language));
  }
  const lineage = version && lineageOf.get(version);
  if (!lineage) return searchFor(planning, name, baseLanguage(language));
  if (type === 'document') return documentNow(planning, version);
  const link = documentLink(planning, lineage, type === 'version' || type === 'comparison' ? version : undefined);
  const counterpart = type === 'history' ? historyPath(lineage.path) : older && comparisonPath(older, version);
  return { ...link, path: site.firstOf(counterpart, link.path) };
}

/** A redirect from each address that release 0.1.0 gave this content and that the site no longer has. */
export function planReleased(planning: Planning): void {
  const { catalogue, views, files, settings, mainLanguage } = planning;
  const planned = new Set(views.map(({ path }) => path));
  const isMissing = (path: string): boolean =>
    !planned.has(path) && !files.has(fileOf(path)) && !isSpokenFor(planning, path);
  const site: Site = {
    planning,
    firstOf: (...paths) => paths.find((path) => path && planned.has(path)) ?? '',
  };
  const pages = releasedPages(catalogue, mainLanguage);
  const indexes = views.filter(({ type }) => type === 'index').map(({ path }) => path);
  for (const page of pages.filter(({ path }) => isMissing(path))) {
    const destination = destinationOf(page, site);
    planRedirect(planning, page.path, destination);
    if ((page.type !== 'topic' && page.type !== 'collection') || !destination.path.endsWith(page.path.slice(-9)))
      continue;
    // A long list takes its further pages with it.
    for (const path of indexes.filter((own) => own.startsWith(destination.path))) {
      const old = page.path + path.slice(destination.path.length);
      if (isMissing(old)) planRedirect(planning, old, { ...destination, path });
    }
  }

  // An index goes with its last entry, and a long one has pages that go when it shrinks.
  for (const [index, entries] of groupBy(pages, (page) => page.index)) {
    if (!index) continue;
    const language = entries[0]?.language ?? mainLanguage;
    const listing = planListing(
      entries.map(({ name, path }) => ({ text: name, path, language, documents: [] })),
      language,
      index,
      [],
    );
    for (const path of [index, ...listing.pages.keys()].filter(isMissing))
      planRedirect(planning, path, {
        path: site.firstOf(index, homePath(language)),
        name: siteTitle(settings, language),
        language,
      });
  }
}
