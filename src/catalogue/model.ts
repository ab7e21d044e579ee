import type { DocumentSummary, Kind, ListFlag, ListSummary, RelationType } from '../epi/model.js';
import type { Finding } from '../fhir/findings.js';

export type State = 'current' | 'superseded' | 'withdrawn' | 'withheld' | 'duplicate' | 'rejected';

/** One document Bundle in one file. */
export interface Version extends DocumentSummary {
  file: string;
  state: State;
  /** The nearest approved or deprecated versions before this one; links pass through drafts. */
  parents: { type: RelationType; version: Version }[];
  /** The page that shows this version now, relative to the site's base. */
  path?: string;
  /** Leads to this version for ever. */
  permanentPath?: string;
}

/** One document through time: one identifier, language, kind and medicine. */
export interface Lineage {
  /** Oldest first. Approved and deprecated versions only, rejected ones included. */
  versions: Version[];
  /** The versions that have a page. */
  published: Version[];
  current?: Version;
  /** The newest version that has a page. */
  latest: Version;
  language: string;
  kind: Kind;
  /** The lasting address of the current version. */
  path: string;
  /** Made from the identifier alone, so that it survives a change of name. */
  permalinkKey: string;
  /** Its product List marks it as deleted. */
  delisted: boolean;
}

export interface SourceList extends ListSummary {
  file: string;
}

export interface ResolvedList {
  list: SourceList;
  /** Documents that the List offers. */
  members: Lineage[];
  deleted: Lineage[];
  /** The documents that each of its entries names. */
  found: Lineage[][];
  flags: Map<Lineage, ListFlag[]>;
}

export interface Medicine {
  /** The last part of its addresses. */
  slug: string;
  /** Its name in each language that it has a document in. */
  names: Map<string, string>;
  lineages: Lineage[];
  list?: SourceList;
  flags: Map<Lineage, ListFlag[]>;
}

export interface Catalogue {
  /** Every document Bundle, by file and position. */
  versions: Version[];
  lineages: Lineage[];
  medicines: Medicine[];
  medicineOf: Map<Lineage, Medicine>;
  lists: ResolvedList[];
  findings: Finding[];
}

/** Records a warning about a document or List. */
export type Warn = (about: { file: string; line: number }, rule: string, message: string, hint: string) => void;

export const hasPage = ({ state }: Version): boolean =>
  state === 'current' || state === 'superseded' || state === 'withdrawn';

/** Whether a document may be put forward as in force: in search, indexes and pack codes. */
export const isOffered = (lineage: Lineage): lineage is Lineage & { current: Version } =>
  Boolean(lineage.current) && !lineage.delisted;

export const sameProduct = (a: DocumentSummary, b: DocumentSummary): boolean =>
  a.productKeys.some((key) => b.productKeys.includes(key));

/** By name or by identifier, which holds across languages. */
export const describeOneProduct = (a: DocumentSummary, b: DocumentSummary): boolean =>
  sameProduct(a, b) || a.facts.productIds.some((id) => b.facts.productIds.includes(id));
