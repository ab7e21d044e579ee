// Publishing rule 4: every address that a document or medicine has had goes on leading to it.
import { asTagged, documentPath, versionPath } from '../../catalogue/addresses.js';
import type { Version } from '../../catalogue/model.js';
import { destinationsOf, permalinksOf, rightfulHolders } from '../../catalogue/permalinks.js';
import { releasedPermalinks } from '../../catalogue/released/catalogue.js';
import { distinct, groupBy, sortBy } from '../../shared/collections.js';
import { baseLanguage } from '../../shared/languages.js';
import { historyPath, homePath, medicinePath, permalinkPage, searchPath } from '../paths.js';
import { type Destination, documentLink, type Draft, versionLink } from './draft.js';
import { isSpokenFor } from './recorded.js';
import { documentNow, medicineNow, planRedirect } from './redirect.js';

function planPermalinks(draft: Draft): void {
  const { catalogue } = draft;
  const byKey = groupBy([...permalinksOf(catalogue), ...releasedPermalinks(catalogue)], ([key]) => key);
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
      .map((version) => versionLink(draft, version));
    return documents.length ? { id, documents } : [];
  });
  for (const [path, onPage] of groupBy(targets, ({ id }) => permalinkPage(id)))
    draft.views.push({ type: 'permalinks', path, language: draft.mainLanguage, targets: onPage });
}

/** The addresses that texts had under a wrong language, where no text in that language needs them. */
function planMistagged(draft: Draft, claim: (path: string) => boolean): void {
  const isFree = (path: string): boolean => !draft.redirects.has(path) && !isSpokenFor(draft, path) && claim(path);
  const { lineages } = draft.catalogue;
  for (const lineage of lineages)
    for (const version of lineage.published.filter(({ mistagged }) => mistagged).reverse()) {
      const old = asTagged(version);
      const link = documentLink(draft, lineage);
      const [was, now] = [baseLanguage(old.language), baseLanguage(version.language)];
      // Where it shared its address with a text in that language, the history was theirs too.
      const owner = lineages.find(({ path }) => path === documentPath(old)) ?? lineage;
      const history = owner.published.length > 1 ? historyPath(owner.path) : owner.path;
      const moves: [string, Destination][] = [
        [documentPath(old), documentNow(draft, version)],
        [versionPath(old), documentLink(draft, lineage, version)],
        [historyPath(documentPath(old)), { ...documentLink(draft, owner), path: history }],
      ];
      if (!draft.languages.includes(was))
        for (const pathIn of [homePath, searchPath]) moves.push([pathIn(was), { ...link, path: pathIn(now) }]);
      for (const [from, to] of moves) if (isFree(from)) planRedirect(draft, from, to);
    }
}

export function planFormerAddresses(draft: Draft): void {
  const { lineages, medicines } = draft.catalogue;
  const taken = new Set(draft.views.map(({ path }) => path));
  const claim = (path: string): boolean => !taken.has(path) && Boolean(taken.add(path));
  for (const lineage of lineages) {
    const { current, latest, published, path } = lineage;
    if (current?.permanentPath) planRedirect(draft, current.permanentPath, documentLink(draft, lineage));
    if (claim(path)) planRedirect(draft, path, documentNow(draft, latest));
    for (const [position, version] of [...published.entries()].reverse()) {
      const old = documentPath(version);
      if (isSpokenFor(draft, old) || !claim(old)) continue;
      planRedirect(draft, old, documentNow(draft, version));
      if (position && version !== latest && claim(historyPath(old)))
        planRedirect(draft, historyPath(old), { ...documentLink(draft, lineage), path: historyPath(path) });
    }
  }
  planMistagged(draft, claim);
  const former = medicines.flatMap((medicine) => medicine.formerSlugs.map((item) => ({ ...item, medicine })));
  for (const [path, owners] of groupBy(former, ({ language, slug }) => medicinePath(language, slug))) {
    const language = owners[0]?.language ?? draft.mainLanguage;
    if (!isSpokenFor(draft, path) && claim(path))
      planRedirect(draft, path, medicineNow(draft, distinct(owners.map(({ medicine }) => medicine)), language));
  }
  planPermalinks(draft);
}
