import { documentName } from '../../catalogue/distinctions.js';
import { distinct } from '../../shared/collections.js';
import { nameKey } from '../../shared/text.js';
import { offeredIn } from './medicines.js';
import { documentLink, medicineLink, type Planning } from './planning.js';
import { siteTitle } from './translations.js';

/** What the documents say, and what the List adds to it. */
const stated = (own: string[], listed: string[]): string[] =>
  distinct([...own, ...listed.filter((text) => !own.some((other) => nameKey(other) === nameKey(text)))]);

/** `catalogue.json`: every medicine with its current documents, for other programs. */
export function planCatalogueJson(planning: Planning): void {
  const { site = '', base } = planning.settings;
  const title = siteTitle(planning.settings, planning.mainLanguage);
  const url = (path: string): string => site + base + path;
  const medicines = planning.catalogue.medicines.flatMap((medicine) => {
    const offered = offeredIn(medicine.lineages);
    const facts = offered.map(({ latest }) => latest.facts);
    const { language, path } = medicineLink(planning, medicine, planning.mainLanguage);
    const documents = offered.map((lineage) => {
      const { path: address, ...link } = documentLink(planning, lineage);
      return { ...link, name: documentName(planning.catalogue, lineage, lineage.latest), url: url(address) };
    });
    return documents.length === 0
      ? []
      : {
          id: medicine.slug,
          name: medicine.names.get(language),
          names: Object.fromEntries(medicine.names),
          url: url(path),
          substances: stated(
            facts.flatMap(({ substances }) => substances),
            medicine.list?.substances ?? [],
          ),
          atc: distinct(facts.flatMap(({ atc }) => atc.map(({ code }) => code))),
          holders: stated(
            facts.flatMap(({ holders }) => holders),
            distinct([medicine.list?.holder]),
          ),
          gtins: distinct(facts.flatMap(({ gtins }) => gtins)),
          additionalMonitoring: facts.some(({ monitored }) => monitored),
          documents,
        };
  });
  planning.files.set('catalogue.json', { data: JSON.stringify({ format: 1, title, medicines }) });
}
