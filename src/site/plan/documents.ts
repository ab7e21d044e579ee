import { FHIR_PATH } from '../../api/model.js';
import { documentName } from '../../catalogue/distinctions.js';
import { share } from '../../catalogue/identity/evidence.js';
import { isOffered, type Lineage, type Version } from '../../catalogue/model.js';
import { blobOfMedia } from '../../epi/model.js';
import { groupBy, preferring } from '../../shared/collections.js';
import { isSameLanguage } from '../../shared/languages.js';
import { besidePath, mediaPath, permalinkPath } from '../paths.js';
import type { DocumentView } from '../views.js';
import { documentLink, type Draft, lastingLink, medicineLink, noticeOf } from './draft.js';
import { historyLinks } from './history.js';
import { drugOf } from './medicines.js';

/** Links from a document to its medicine, its sibling kinds and its translations. */
function relatives(
  draft: Draft,
  lineage: Lineage,
  version: Version,
): Pick<DocumentView, 'medicine' | 'siblings' | 'translations' | 'alternates'> {
  const medicine = draft.catalogue.medicineOf.get(lineage);
  const others = medicine?.lineages.filter((other) => other !== lineage && isOffered(other)) ?? [];
  const isSameProduct = ({ latest }: Lineage): boolean => share(latest.traits, version.traits, 'names', 'productIds');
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
  const notice = noticeOf(lineage, version);
  const { heirs = [], dropped = [] } = (notice && draft.catalogue.fates.get(version)) ?? {};
  const successors = heirs.filter(isOffered).map((heir) => lastingLink(draft, heir));
  const onward = { successors, dropped: successors.length ? dropped.map(({ name }) => name) : [] };
  if (!stored) {
    draft.views.push({ type: 'unavailable', ...documentLink(draft, lineage, version), ...onward });
    return;
  }
  const download = FHIR_PATH + draft.served.bundles.get(version)?.path;
  for (const name of stored.media) draft.files.set(mediaPath(name), { blob: blobOfMedia(name) });
  draft.views.push({
    type: 'document',
    ...documentLink(draft, lineage, version),
    name: documentName(draft.catalogue, lineage, version),
    distinction: version === lineage.latest ? lineage.distinction : undefined,
    body: stored.body,
    title,
    fictional,
    notice,
    ...onward,
    newerText: !notice && lineage.newerText ? lastingLink(draft, lineage.newerText) : undefined,
    permalink: permalinkPath(lineage.permalinkKey),
    permanentPath,
    download,
    monitored: version.facts.monitored,
    drug: drugOf([version.facts]),
    ...relatives(draft, lineage, version),
    ...historyLinks(draft, lineage, version),
  });
}

/** A page for every public version, and in each language the page that shows them side by side. */
export function planDocuments(draft: Draft): void {
  for (const lineage of draft.catalogue.lineages)
    for (const version of lineage.published) planVersion(draft, lineage, version);
  for (const language of draft.languages) draft.views.push({ type: 'beside', path: besidePath(language), language });
}
