import type { Catalogue, Version } from '../catalogue/model.js';
import { distinct, groupBy } from '../shared/collections.js';
import { oldDocuments, oldPermalinkKey } from './documents.js';
import { oldLists } from './lists.js';
import { oldMedicines } from './medicines.js';
import type { OldDocument, OldList, OldMedicine, OldVersion } from './model.js';

export interface OldCatalogue {
  documents: OldDocument[];
  lists: OldList[];
  medicines: OldMedicine[];
}

/** The content as release 0.1.0 related it. Today's catalogue is left as it is. */
export function releasedCatalogue(catalogue: Catalogue): OldCatalogue {
  // Which of two equal copies has the page may have changed.
  const shown = new Map(
    catalogue.lineages.flatMap(({ published }) => published.map((own) => [own.fingerprint, own] as const)),
  );
  // What came after the archive's first record was never built by that release.
  const couldBeReleased = ({ recorded }: Version): boolean => !catalogue.memory?.records || recorded?.since === 1;
  const versions = catalogue.versions
    .filter((own) => couldBeReleased(own.duplicateOf ?? own) || !own.entry)
    .map((own): OldVersion => ({
      ...own,
      ...own.released,
      language: own.mistagged?.language ?? own.language,
      stored: own.stored && { ...own.stored, fhir: own.mistagged?.fhir ?? own.stored.fhir },
      now: shown.get(own.fingerprint) ?? own,
      parents: [],
      permanentPath: '',
    }));
  const documents = oldDocuments(versions);
  const lists = oldLists(catalogue.sourceLists, documents, versions);
  return { documents, lists, medicines: oldMedicines(documents, lists) };
}

/** The versions that each released permalink key was made from. Several may now be one document, or have no page. */
export function releasedPermalinks({ documents }: OldCatalogue): Map<string, Version[]> {
  const published = documents.flatMap((document) => document.published);
  return new Map(
    [...groupBy(published, oldPermalinkKey)].map(([key, own]) => [key, distinct(own.map(({ now }) => now))]),
  );
}
