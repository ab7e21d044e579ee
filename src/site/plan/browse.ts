import { medicineName } from '../../catalogue/medicines.js';
import { isOffered, type Medicine } from '../../catalogue/model.js';
import { baseLanguage } from '../../shared/languages.js';
import { homePath } from '../paths.js';
import type { IndexEntry } from '../views.js';
import { documentLink, type Draft } from './draft.js';
import { planListing } from './listing.js';

function medicineEntry(draft: Draft, medicine: Medicine, language: string, onlyThatLanguage: boolean): IndexEntry[] {
  const offered = medicine.lineages.filter(
    (lineage) => isOffered(lineage) && (!onlyThatLanguage || baseLanguage(lineage.language) === language),
  );
  if (!offered[0]) return [];
  const shown = medicine.names.has(language) ? language : baseLanguage(offered[0].language);
  return [
    {
      text: medicineName(medicine, shown),
      language: shown,
      documents: offered.map((lineage) => documentLink(draft, lineage)),
    },
  ];
}

function planHome(draft: Draft, language: string, path: string): void {
  const entries = draft.catalogue.medicines.flatMap((medicine) =>
    medicineEntry(draft, medicine, language, path !== ''),
  );
  const { front, pages } = planListing(entries, language, `${path}medicines/`);
  const fictional = draft.catalogue.lineages.some(({ latest }) => latest.fictional);
  draft.views.push({ type: 'home', path, language, fictional, medicines: front });
  for (const [pagePath, listing] of pages)
    draft.views.push({ type: 'index', index: 'medicines', path: pagePath, language, listing });
}

/** The front page lists every medicine; each language's home page lists those that it has. */
export function planBrowsing(draft: Draft): void {
  planHome(draft, draft.mainLanguage, '');
  for (const language of draft.languages) planHome(draft, language, homePath(language));
}
