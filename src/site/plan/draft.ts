import type { SiteFiles } from '../../build/output.js';
import type { Settings } from '../../build/settings.js';
import { fallbackName, medicineName } from '../../catalogue/medicines.js';
import type { Catalogue, Lineage, Version } from '../../catalogue/model.js';
import type { DocumentLink, View } from '../views.js';

/** The site while it is being planned. Each planner adds its pages and files. */
export interface Draft {
  catalogue: Catalogue;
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
