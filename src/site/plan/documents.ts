import { FHIR_PATH } from '../../api/model.js';
import { documentName } from '../../catalogue/distinctions.js';
import { share } from '../../catalogue/identity/evidence.js';
import { isOffered, type Lineage, type Version } from '../../catalogue/model.js';
import { blobOfMedia } from '../../epi/model.js';
import { groupBy, preferring } from '../../shared/collections.js';
import { isSameLanguage } from '../../shared/languages.js';
import { besidePath, mediaPath, permalinkPath } from '../paths.js';
import type { DocumentView } from '../views.js';
import { historyLinks } from './history.js';
import { drugOf } from './medicines.js';
import { documentLink, lastingLink, medicineLink, noticeOf, type Planning } from './planning.js';

/** Links from a document to its medicine, its sibling kinds and its translations. */
function relatives(
  planning: Planning,
  lineage: Lineage,
  version: Version,
): Pick<DocumentView, 'medicine' | 'siblings' | 'translations' | 'alternates'> {
  const medicine = planning.catalogue.medicineOf.get(lineage);
  const others = medicine?.lineages.filter((other) => other !== lineage && isOffered(other)) ?? [];
  const isSameProduct = ({ latest }: Lineage): boolean => share(latest.traits, version.traits, 'names', 'productIds');
  const byLanguage = groupBy(
    others.filter(({ kind, language }) => kind === lineage.kind && language !== lineage.language),
    ({ language }) => language,
  );
  const translations = [...byLanguage.values()].map((candidates) => preferring(candidates, isSameProduct));
  const certain = translations.filter((candidates) => candidates.length === 1).flat();
  return {
    medicine: medicine && medicineLink(planning, medicine, lineage.language),
    siblings: others
      .filter(({ language }) => isSameLanguage(language, lineage.language) && !byLanguage.has(language))
      .map((other) => lastingLink(planning, other)),
    translations: translations.flat().map((other) => lastingLink(planning, other)),
    alternates: noticeOf(lineage, version)
      ? undefined
      : [lineage, ...certain].map(({ language, path }) => ({ language, path })),
  };
}

function planVersion(planning: Planning, lineage: Lineage, version: Version): void {
  const { stored, permanentPath = '', title, fictional } = version;
  const notice = noticeOf(lineage, version);
  const { heirs = [], dropped = [] } = (notice && planning.catalogue.fates.get(version)) ?? {};
  const successors = heirs.filter(isOffered).map((heir) => lastingLink(planning, heir));
  const onward = { successors, dropped: successors.length ? dropped.map(({ name }) => name) : [] };
  if (!stored) {
    planning.views.push({ type: 'unavailable', ...documentLink(planning, lineage, version), ...onward });
    return;
  }
  const download = FHIR_PATH + planning.served.bundles.get(version)?.path;
  for (const name of stored.media) planning.files.set(mediaPath(name), { blob: blobOfMedia(name) });
  planning.views.push({
    type: 'document',
    ...documentLink(planning, lineage, version),
    name: documentName(planning.catalogue, lineage, version),
    distinction: version === lineage.latest ? lineage.distinction : undefined,
    body: stored.body,
    title,
    fictional,
    notice,
    ...onward,
    newerText: !notice && lineage.newerText ? lastingLink(planning, lineage.newerText) : undefined,
    permalink: permalinkPath(lineage.permalinkKey),
    permanentPath,
    download,
    monitored: version.facts.monitored,
    drug: drugOf([version.facts]),
    ...relatives(planning, lineage, version),
    ...historyLinks(planning, lineage, version),
  });
}

/** A page for every public version, and in each language the page that shows them side by side. */
export function planDocuments(planning: Planning): void {
  for (const lineage of planning.catalogue.lineages)
    for (const version of lineage.published) planVersion(planning, lineage, version);
  for (const language of planning.languages)
    planning.views.push({ type: 'beside', path: besidePath(language), language });
}
