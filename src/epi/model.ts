// The product's own view of an ePI. Above this layer, only the API sees FHIR.

import type { Meta } from '../fhir/types.js';
import type { Part } from './outline/model.js';
import type { Fact, KeyFacts, ProductData } from './product/model.js';

export const KINDS = [
  'leaflet',
  'smpc',
  'combined',
  'prescribing-information',
  'instructions',
  'labelling',
  'annex-ii',
  'other',
] as const;
export type Kind = (typeof KINDS)[number];

export type Approval = 'approved' | 'deprecated' | 'withheld' | 'unknown';

export const RELATION_TYPES = ['replaces', 'derived-from', 'amends', 'appends', 'corrects', 'retracts'] as const;
export type RelationType = (typeof RELATION_TYPES)[number];

export interface Relation {
  type: RelationType;
  /** Names for the earlier version; any one of its `aliases` is a match. */
  targets: string[];
}

export interface Section {
  id: string;
  title?: string;
  code?: string;
  /** The level of the section's heading; the page's own is 1. */
  level: number;
  /** Sanitised. */
  html: string;
  /** Why it has no content. */
  emptyReason?: string;
  /** The places in the product tables that it speaks of. */
  tables?: { id: string; label?: string }[];
  sections: Section[];
}

/** The large part of a document, which only its own pages read. */
export interface DocumentBody {
  sections: Section[];
  outline: Part[];
  products: ProductData;
}

/** What the catalogue knows of a document. All summaries are in memory at once, so it stays small. */
export interface DocumentSummary {
  /** Position among the file's document Bundles. */
  index: number;
  line: number;
  approval: Approval;
  /** Its status is `entered-in-error`: withheld, yet able to take a published version back. */
  mistaken?: boolean;
  /** A security label withholds it. These are what it would have without the label. */
  restricted?: Pick<DocumentSummary, 'approval' | 'fingerprint'>;
  /** Set by the catalogue: it was published and then restricted, so it has addresses but no text. */
  takenDown?: boolean;
  /** Set by the catalogue on a restricted version that counts as published: the archive's entries for it. */
  takesDown?: string[];
  /** Digests of the resources and operations that it shows, in one string to keep it small. */
  parts?: string;
  /** The same digests of those that it withholds. */
  withheldParts?: string[];
  /** Has a blocking finding. */
  rejected: boolean;
  /** `Bundle.identifier`, shared by all versions. */
  identifier?: string;
  /** `Composition.identifier`, new in each version. */
  versionIdentifier?: string;
  /** Every way in which a later version or a List may refer to this one. */
  aliases: string[];
  relations: Relation[];
  language: string;
  /** What it would be if its language tag were believed, as earlier releases did. Its former addresses come from this. */
  mistagged?: { language: string; name?: string; productKeys?: string[]; fhir?: StoredResource };
  kind: Kind;
  title: string;
  /** The medicine's name, as far as the document's own file tells. */
  name: string;
  /** Comparable forms of every specific name that the document gives its products. */
  productKeys: string[];
  /** What release 0.1.0 made of these two and the kind. Only a project that needs its addresses has this. */
  released?: { name: string; productKeys: string[]; kind: Kind };
  facts: KeyFacts;
  version?: string;
  date?: string;
  lastUpdated?: string;
  serverVersion?: string;
  /** Its id on a server, and its place among the texts that were imported under that id. */
  copy?: { of: string; number: number };
  /** The Bundle on the authoring server that this is a version of. */
  authoredAs?: string;
  /** Which of the writes to that Bundle it was, if it came from there by `import`. */
  importedWrite?: number;
  /** Marked as test data, not a real medicine. */
  fictional: boolean;
  /** Of the source alone, so that no release that shows the text better can change it. */
  sourceDigest: string;
  /** Equal for one document given twice. It rests on the rendered text, so no address may be made from it. */
  fingerprint: string;
  /** Equal for versions with the same text. */
  textDigest: string;
  /** Absent for a document that must not be published. */
  stored?: StoredDocument;
}

/** A resource in the cache, without the `id` and `meta` that the server manages. */
export interface StoredResource {
  blob: string;
  bytes: number;
  /** The source's `meta`, with the origin tags that the file alone determines. */
  meta: Meta;
  /** With this before it, the blob is the resource as its source had it, and has this SHA-256. */
  source: { head: string; hash: string };
}

/** Names of blobs in the cache. */
export interface StoredDocument {
  body: string;
  fhir: StoredResource;
  /** The entries that earlier releases may have archived it as. */
  formerEntries?: string[];
  /** Its values for the API's search parameters. */
  searchValues: string;
  /** The words that search indexes. */
  terms: string;
  termCount: number;
  /** The text that says what the medicine is for. */
  indications: string;
  /** The bits of the topics under which it has text. */
  topics: number;
  media: string[];
}

/** The guide's flags that say something other than the kind of document. */
export const LIST_FLAGS = ['master', 'translation', 'national', 'pack-artwork', 'dhcp'] as const;
export type ListFlag = (typeof LIST_FLAGS)[number];

export interface ListEntry {
  /** Aliases of the document that the entry names. */
  targets: string[];
  label?: string;
  language?: string;
  kind?: Kind;
  flags: ListFlag[];
  deleted: boolean;
  line: number;
}

export const LIST_TYPES = [
  'medicinal-product',
  'medicinal-product-group',
  'jurisdiction',
  'jurisdiction-group',
] as const;
export type ListType = (typeof LIST_TYPES)[number];

export interface ListSummary {
  index: number;
  line: number;
  type: ListType;
  status: 'current' | 'retired' | 'entered-in-error';
  identifier?: string;
  title?: string;
  /** The medicine's name, when the List gives a specific one. */
  name?: string;
  /** What release 0.1.0 made of it. */
  releasedName?: string;
  language?: string;
  date?: string;
  version?: string;
  /** What its extensions say. */
  facts: Fact[];
  holder?: string;
  substances: string[];
  entries: ListEntry[];
  /** `orderedBy` gives the order of the entries a meaning that the alphabet does not. */
  ordered?: boolean;
  stored?: StoredResource;
  /** Equal for one List given twice. */
  fingerprint: string;
}

export const allSections = (sections: Section[]): Section[] =>
  sections.flatMap((section) => [section, ...allSections(section.sections)]);

/** A media file is named by its blob, plus an extension. */
export const blobOfMedia = (name: string): string => name.slice(0, name.indexOf('.'));
