import { blobOfMedia } from '../../build/prepare.js';
import { documentPath } from '../../catalogue/addresses.js';
import { describeOneProduct, isOffered, type Lineage, type Version } from '../../catalogue/model.js';
import { groupBy, preferring } from '../../shared/collections.js';
import { escapeMarkup } from '../../shared/text.js';
import { fileOf, mediaPath, permalinkPage, permalinkPath } from '../paths.js';
import type { DocumentLink, DocumentView } from '../views.js';
import { documentLink, type Draft, lastingLink, medicineLink, noticeOf } from './draft.js';
import { isSameLanguage } from '../../shared/languages.js';
import { historyLinks } from './history.js';
import { drugOf } from './medicines.js';
import { FHIR_PATH } from '../../api/model.js';

/** Static hosts share no way to redirect, so a tiny page does it. */
function planRedirect({ files, settings }: Draft, from: string, { path, name, language }: DocumentLink): void {
  const [url, text] = [escapeMarkup(settings.base + path), escapeMarkup(name)];
  const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width"><meta name="robots" content="noindex"><meta http-equiv="refresh" content="0;url=${url}"><title>${text}</title>`;
  files.set(fileOf(from), {
    data: `<!doctype html><html lang="${language}"><head>${head}</head><body><main><h1><a href="${url}">${text}</a></h1></main></body></html>`,
  });
}

/** Links from a document to its medicine, its sibling kinds and its translations. */
function relatives(
  draft: Draft,
  lineage: Lineage,
  version: Version,
): Pick<DocumentView, 'medicine' | 'siblings' | 'translations' | 'alternates'> {
  const medicine = draft.catalogue.medicineOf.get(lineage);
  const others = medicine?.lineages.filter((other) => other !== lineage && isOffered(other)) ?? [];
  const isSameProduct = ({ latest }: Lineage): boolean => describeOneProduct(latest, version);
  const byLanguage = groupBy(
    others.filter(({ kind, language }) => kind === lineage.kind && language !== lineage.language),
    ({ language }) => language,
  );
  const translations = [...byLanguage.values()].map((candidates) => preferring(candidates, isSameProduct));
  const certain = translations.filter((candidates) => candidates.length === 1).flat();
  return {
    medicine: medicine && medicineLink(draft, medicine, lineage.language),
    siblings: others
      .filter(({ language }) => isSameLanguage(language, lineage.language) && !byLanguage.has(language))
      .map((other) => lastingLink(draft, other)),
    translations: translations.flat().map((other) => lastingLink(draft, other)),
    alternates: noticeOf(lineage, version)
      ? undefined
      : [lineage, ...certain].map(({ language, path }) => ({ language, path })),
  };
}

function planVersion(draft: Draft, lineage: Lineage, version: Version): void {
  const { stored, permanentPath = '', title, fictional } = version;
  if (!stored) return;
  const download = FHIR_PATH + draft.served.bundles.get(version)?.path;
  for (const name of stored.media) draft.files.set(mediaPath(name), { blob: blobOfMedia(name) });
  draft.views.push({
    type: 'document',
    ...documentLink(draft, lineage, version),
    body: stored.body,
    title,
    fictional,
    notice: noticeOf(lineage, version),
    currentPath: lineage.current && lineage.current !== version ? lineage.path : undefined,
    permalink: permalinkPath(lineage.permalinkKey),
    permanentPath,
    download,
    monitored: version.facts.monitored,
    drug: drugOf([version.facts]),
    ...relatives(draft, lineage, version),
    ...historyLinks(draft, lineage, version),
  });
}

function planPermalinks(draft: Draft): void {
  const byKey = [...groupBy(draft.catalogue.lineages, ({ permalinkKey }) => permalinkKey)];
  for (const [path, keys] of groupBy(byKey, ([key]) => permalinkPage(key))) {
    const targets = keys.map(([id, lineages]) => {
      return {
        id,
        documents: lineages.map((lineage) => (lineages.length > 1 ? documentLink : lastingLink)(draft, lineage)),
      };
    });
    draft.views.push({ type: 'permalinks', path, language: draft.mainLanguage, targets });
  }
}

/** A page for every public version, and a way from each address that a document has ever had to its newest. */
export function planDocuments(draft: Draft): void {
  const { lineages } = draft.catalogue;
  const taken = new Set(lineages.flatMap(({ current, path }) => (current ? [path] : [])));
  for (const lineage of lineages) {
    for (const version of lineage.published) planVersion(draft, lineage, version);
    const latest = documentLink(draft, lineage);
    if (lineage.current?.permanentPath) planRedirect(draft, lineage.current.permanentPath, latest);
    for (const path of [lineage.path, ...lineage.published.map(documentPath)]) {
      if (!taken.has(path)) planRedirect(draft, path, latest);
      taken.add(path);
    }
  }
  planPermalinks(draft);
}
