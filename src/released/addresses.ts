// Where each released address leads in today's site, in the form that the archive keeps.
import { readableSlug, slugWithHash } from '../catalogue/addresses.js';
import type { Issued } from '../catalogue/memory.js';
import { distinct, groupBy } from '../shared/collections.js';
import { nameKey } from '../shared/text.js';
import { fileOf, historyPath, homePath } from '../site/paths.js';
import { comparisonPath } from '../site/plan/history.js';
import { planListing } from '../site/plan/listing.js';
import type { Planning } from '../site/plan/planning.js';
import { isSpokenFor } from '../site/plan/recorded.js';
import { medicineNow, searchFor } from '../site/plan/redirect.js';
import type { ReleasedPage } from './pages.js';
import { suffixedAddresses } from './suffixes.js';

/** The first of these paths that has a page, or else the front page. */
type FirstOf = (...paths: (string | undefined)[]) => string;

function targetOf(page: ReleasedPage, planning: Planning, firstOf: FirstOf): Issued {
  const { lineageOf, medicineOf } = planning.catalogue;
  const { type, name, language, index } = page;
  const [version, older] = page.versions;
  const leadTo = (path: string | undefined): Issued => ({
    type: 'page',
    to: path || searchFor(planning, name, language).path,
  });
  if (type === 'medicine') {
    const lineages = distinct(page.versions.map((own) => lineageOf.get(own)));
    return leadTo(
      medicineNow(planning, distinct(lineages.map((lineage) => medicineOf.get(lineage))), language, name).path,
    );
  }
  // Only the readable part of a collection's address has changed, never the hash.
  if (type === 'collection')
    return {
      type: 'page',
      to: firstOf(`${index}${readableSlug(name)}-${page.path.slice(-9)}`, index, homePath(language)),
    };
  if (type === 'topic') return leadTo(firstOf(`${index}${slugWithHash(nameKey(name), nameKey(name))}/`));
  const lineage = version && lineageOf.get(version);
  if (!lineage || !version.permanentPath) return leadTo(lineage?.path);
  if (type === 'document') return { type, of: [version.permanentPath] };
  if (type === 'history') return leadTo(firstOf(historyPath(lineage.path)) || lineage.path);
  return leadTo(firstOf(older && comparisonPath(older, version)) || version.permanentPath);
}

/** Those that the site no longer has. */
export function releasedAddresses(pages: ReleasedPage[], planning: Planning): Map<string, Issued> {
  const { views, files, mainLanguage } = planning;
  const addresses = new Map<string, Issued>();
  const planned = new Set(views.map(({ path }) => path));
  const isMissing = (path: string): boolean =>
    !planned.has(path) && !files.has(fileOf(path)) && !isSpokenFor(planning, path) && !addresses.has(path);
  const firstOf: FirstOf = (...paths) => paths.find((path) => path && planned.has(path)) ?? '';
  const redirect = (from: string, to: string): void => {
    if (isMissing(from)) addresses.set(from, { type: 'page', to });
  };
  for (const [from, to] of suffixedAddresses(planning)) redirect(from, to);

  const indexes = views.filter(({ type }) => type === 'index').map(({ path }) => path);
  for (const page of pages.filter(({ path }) => isMissing(path))) {
    const target = targetOf(page, planning, firstOf);
    addresses.set(page.path, target);
    const isList = page.type === 'topic' || page.type === 'collection';
    if (!isList || target.type !== 'page' || !target.to.endsWith(page.path.slice(-9))) continue;
    // A long list takes its further pages with it.
    for (const path of indexes.filter((own) => own.startsWith(target.to)))
      redirect(page.path + path.slice(target.to.length), path);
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
    for (const path of [index, ...listing.pages.keys()]) redirect(path, firstOf(index, homePath(language)));
  }
  return addresses;
}
