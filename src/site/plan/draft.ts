import type { SiteFiles } from '../../build/site-files.js';
import type { Settings } from '../../build/settings.js';
import { fallbackName, medicineName } from '../../catalogue/medicines.js';
import type { Catalogue, Lineage, Medicine, Version } from '../../catalogue/model.js';
import type { DocumentLink, Link, Notice, View } from '../views.js';
import { baseLanguage } from '../../shared/languages.js';
import { medicinePath } from '../paths.js';
import type { Comparisons } from '../../build/comparisons.js';
import type { ServedResources } from '../../api/publish/served.js';

/** The site while it is being planned. Each planner adds its pages and files. */
export interface Draft {
  catalogue: Catalogue;
  comparisons: Comparisons;
  served: ServedResources;
  settings: Settings;
  /** The languages that have a home page. */
  languages: string[];
  /** The language of pages that belong to no one language. */
  mainLanguage: string;
  views: View[];
  files: SiteFiles;
}

/** A document keeps its own name, which has the strength, even where a List gives a shorter one. */
export function documentLink({ catalogue }: Draft, lineage: Lineage, shown: Version = lineage.latest): DocumentLink {
  const medicine = catalogue.medicineOf.get(lineage);
  const { kind, language, version, date, path = '' } = shown;
  return {
    path,
    name: shown.name || (medicine ? medicineName(medicine, language) : fallbackName(shown)),
    kind,
    language,
    version,
    date,
  };
}

/** A link that does not change when a new version arrives, so that the page it is on need not be rendered again. */
export function lastingLink(draft: Draft, lineage: Lineage): DocumentLink {
  const { version, date, ...link } = documentLink(draft, lineage);
  return link;
}

/** A medicine's page in a language, or in the nearest language that it has. */
export function medicineLink({ mainLanguage }: Draft, medicine: Medicine, wanted: string): Link {
  const language =
    [baseLanguage(wanted), mainLanguage, ...medicine.names.keys()].find((tag) => medicine.names.has(tag)) ?? wanted;
  return { text: medicineName(medicine, language), language, path: medicinePath(language, medicine.slug) };
}

export function noticeOf(lineage: Lineage, { state }: Version = lineage.latest): Notice | undefined {
  if (state === 'superseded' || state === 'withdrawn') return state;
  return lineage.delisted ? 'delisted' : undefined;
}
