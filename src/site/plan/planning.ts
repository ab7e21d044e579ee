import type { FormerIds } from '../../api/publish/former-ids.js';
import type { ServedResources } from '../../api/publish/served.js';
import { documentName } from '../../catalogue/distinctions.js';
import type { Comparisons } from '../../catalogue/history.js';
import { medicineName } from '../../catalogue/medicine-names.js';
import type { Issued } from '../../catalogue/memory.js';
import type { Catalogue, Lineage, Medicine, Version } from '../../catalogue/model.js';
import type { Settings } from '../../project/settings.js';
import { baseLanguage } from '../../shared/languages.js';
import type { SiteFiles } from '../../store/site-files.js';
import { medicinePath } from '../paths.js';
import type { Choice, DocumentLink, Link, Notice, View } from '../views.js';

export type Destination = Pick<DocumentLink, 'path' | 'name' | 'language'>;

/** What an earlier release gave the same content. */
export interface EarlierSite {
  ids: FormerIds;
  permalinks: Map<string, Version[]>;
  /** Those that the planned site lacks. */
  addresses(planning: Planning): Map<string, Issued>;
}

/** The site while it is being planned. Each planner adds its pages and files. */
export interface Planning {
  catalogue: Catalogue;
  comparisons: Comparisons;
  served: ServedResources;
  earlier?: EarlierSite;
  settings: Settings;
  /** The languages that have a home page. */
  languages: string[];
  /** The language of pages that belong to no one language. */
  mainLanguage: string;
  views: View[];
  files: SiteFiles;
  /** Those of the files that only lead on. */
  redirects: Map<string, Destination>;
}

const distinguished = (name: string, distinction: string | undefined): string =>
  distinction ? `${name} (${distinction})` : name;

export function documentLink({ catalogue }: Planning, lineage: Lineage, shown: Version = lineage.latest): DocumentLink {
  const { kind, language, version, date, path = '' } = shown;
  const name = distinguished(
    documentName(catalogue, lineage, shown),
    shown === lineage.latest ? lineage.distinction : '',
  );
  return { path, name, kind, language, version, date };
}

/** A link to any version that has a page, which says so if that is not in force. */
export function versionLink(planning: Planning, version: Version): Choice {
  const lineage = planning.catalogue.lineageOf.get(version) as Lineage;
  const notice = noticeOf(lineage, version);
  return notice ? { ...documentLink(planning, lineage, version), notice } : lastingLink(planning, lineage);
}

/** A medicine's name among others. */
export const medicineLabel = (medicine: Medicine, language: string): string =>
  distinguished(medicineName(medicine, language), medicine.distinctions.get(language));

/** A link that does not change when a new version arrives, so that the page it is on need not be rendered again. */
export function lastingLink(planning: Planning, lineage: Lineage): DocumentLink {
  const { version, date, ...link } = documentLink(planning, lineage);
  return link;
}

/** A medicine's page in a language, or in the nearest language that it has. */
export function medicineLink({ mainLanguage }: Planning, medicine: Medicine, wanted: string): Link {
  const language =
    [baseLanguage(wanted), mainLanguage, ...medicine.names.keys()].find((tag) => medicine.names.has(tag)) ?? wanted;
  return { text: medicineLabel(medicine, language), language, path: medicinePath(language, medicine.slug) };
}

export function noticeOf(lineage: Lineage, { state, removed, undone }: Version = lineage.latest): Notice | undefined {
  if (undone) return 'undone';
  if (removed) return 'removed';
  if (state === 'superseded' || state === 'withdrawn') return state;
  return lineage.delisted ? 'delisted' : undefined;
}
