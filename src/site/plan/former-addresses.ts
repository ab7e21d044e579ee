// Every address that a document or medicine has had goes on leading to it.
import { asTagged, documentPath, versionPath } from '../../catalogue/addresses.js';
import type { Version } from '../../catalogue/model.js';
import { destinationsOf, permalinksOf, rightfulHolders } from '../../catalogue/permalinks.js';
import { distinct, groupBy, sortBy } from '../../shared/collections.js';
import { baseLanguage } from '../../shared/languages.js';
import { historyPath, homePath, medicinePath, permalinkPage, searchPath } from '../paths.js';
import { type Destination, documentLink, type Planning, versionLink } from './planning.js';
import { isSpokenFor } from './recorded.js';
import { documentNow, medicineNow, planRedirect } from './redirect.js';

function planPermalinks(planning: Planning): void {
  const { catalogue } = planning;
  const byKey = groupBy([...permalinksOf(catalogue), ...(planning.earlier?.permalinks ?? [])], ([key]) => key);
  const targets = sortBy(byKey, ([key]) => key).flatMap(([id, entries]) => {
    const holders = rightfulHolders(
      id,
      entries.flatMap(([, versions]) => versions),
    );
    const found = holders.flatMap((version) => destinationsOf(catalogue, version));
    // Of several old texts for a dropped product, the last is enough.
    const isLast = (version: Version): boolean =>
      version.state !== 'superseded' ||
      catalogue.lineageOf
        .get(version)
        ?.published.findLast((other) => other.state === 'superseded' && found.includes(other)) === version;
    const documents = distinct(found)
      .filter(isLast)
      .map((version) => versionLink(planning, version));
    return documents.length ? { id, documents } : [];
  });
  for (const [path, onPage] of groupBy(targets, ({ id }) => permalinkPage(id)))
    planning.views.push({ type: 'permalinks', path, language: planning.mainLanguage, targets: onPage });
}

/** The addresses that texts had under a wrong language, where no text in that language needs them. */
function planMistagged(planning: Planning, redirect: (from: string, to: Destination) => void): void {
  const isFree = (path: string): boolean => !planning.redirects.has(path) && !isSpokenFor(planning, path);
  const { lineages } = planning.catalogue;
  for (const lineage of lineages)
    for (const version of lineage.published.filter(({ mistagged }) => mistagged).reverse()) {
      const old = asTagged(version);
      const link = documentLink(planning, lineage);
      const [was, now] = [baseLanguage(old.language), baseLanguage(version.language)];
      // Where it shared its address with a text in that language, the history was theirs too.
      const owner = lineages.find(({ path }) => path === documentPath(old)) ?? lineage;
      const history = owner.published.length > 1 ? historyPath(owner.path) : owner.path;
      const moves: [string, Destination][] = [
        [documentPath(old), documentNow(planning, version)],
        [versionPath(old), documentLink(planning, lineage, version)],
        [historyPath(documentPath(old)), { ...documentLink(planning, owner), path: history }],
      ];
      if (!planning.languages.includes(was))
        for (const pathIn of [homePath, searchPath]) moves.push([pathIn(was), { ...link, path: pathIn(now) }]);
      for (const [from, to] of moves) if (isFree(from)) redirect(from, to);
    }
}

export function planFormerAddresses(planning: Planning): void {
  const { lineages, medicines } = planning.catalogue;
  const taken = new Set(planning.views.map(({ path }) => path));
  /** The first redirect from an address is the one that holds. */
  const redirect = (from: string, to: Destination): void => {
    if (!taken.has(from)) planRedirect(planning, from, to);
    taken.add(from);
  };
  for (const lineage of lineages) {
    const { current, latest, published, path } = lineage;
    if (current?.permanentPath) planRedirect(planning, current.permanentPath, documentLink(planning, lineage));
    redirect(path, documentNow(planning, latest));
    for (const [position, version] of [...published.entries()].reverse()) {
      const old = documentPath(version);
      if (isSpokenFor(planning, old) || taken.has(old)) continue;
      redirect(old, documentNow(planning, version));
      if (position && version !== latest)
        redirect(historyPath(old), { ...documentLink(planning, lineage), path: historyPath(path) });
    }
  }
  planMistagged(planning, redirect);
  const former = medicines.flatMap((medicine) => medicine.formerSlugs.map((item) => ({ ...item, medicine })));
  for (const [path, owners] of groupBy(former, ({ language, slug }) => medicinePath(language, slug))) {
    const language = owners[0]?.language ?? planning.mainLanguage;
    if (!isSpokenFor(planning, path))
      redirect(path, medicineNow(planning, distinct(owners.map(({ medicine }) => medicine)), language));
  }
  planPermalinks(planning);
}
