// What the build writes and the handler reads. Paths are relative to the FHIR base.

/** The types that can be searched. Bundles and Lists are files; the rest are read out of their document. */
export const SEARCHED_TYPES = [
  'Bundle',
  'List',
  'Composition',
  'MedicinalProductDefinition',
  'RegulatedAuthorization',
  'Organization',
  'PackagedProductDefinition',
  'ManufacturedItemDefinition',
  'AdministrableProductDefinition',
  'Ingredient',
  'SubstanceDefinition',
  'ClinicalUseDefinition',
  'Binary',
  'DocumentReference',
];

/** These are searched only on `serve` and the authoring server, which hold the definitions that we work from. */
export const DEFINITION_TYPES = [
  'CodeSystem',
  'ValueSet',
  'SearchParameter',
  'OperationDefinition',
  'ImplementationGuide',
];

export const INDEXED_TYPES = [...SEARCHED_TYPES, ...DEFINITION_TYPES];

export const isStoredType = (type: string): boolean => type === 'Bundle' || type === 'List';

export const PARAMETER_TYPES = ['token', 'string', 'date', 'reference', 'uri', 'quantity', 'composite'] as const;
export type ParameterType = (typeof PARAMETER_TYPES)[number];

export interface Parameter {
  type: ParameterType;
  definition: string;
  expression: string;
  /** The searched types that a reference may point to. */
  targets?: string[];
  /** The system of a plain code. */
  system?: string;
  /** Another parameter, whose index this one reads. */
  column?: string;
  /** The parts of a composite, each with the keys that may hold its value. */
  components?: { type: ParameterType; keys: string[] }[];
}

/** In a composite's cell, each part has this many fields. */
export const COMPONENT_FIELDS = 5;
/** The fourth field of a reference's cell, when the first is a definition's URL. */
export const CANONICAL = 'canonical';
/** Only the authoring server has these columns: the names of each Bundle, and those that each entry of a List gives. */
export const NAMES_COLUMN = '_names';
export const ENTRIES_COLUMN = '_entries';

export interface Definitions {
  parameters: Record<string, Record<string, Parameter>>;
  /** For a type or backbone, the keys that a summary keeps. A key's value names its backbone, if it is one. */
  summaries: Record<string, Record<string, string>>;
  mandatory: Record<string, string[]>;
}

export interface Manifest {
  title: string;
  version: string;
  /** The newest `lastUpdated`. */
  date: string;
  /** Each folder of index files, with the types of resource that it has. */
  shards: { path: string; types: string[] }[];
  history: string;
}

/**
 * One type's index in one shard. A column has a line for each distinct value: its fields, then the rows that have
 * it as base-36 steps, all separated by tabs. Strings parse quickly, and only those that a search uses are split.
 */
export interface IndexFile {
  ids: string[];
  columns: Record<string, string>;
}

/** A version of a Bundle or List. */
export interface HistoryRow {
  type: string;
  id: string;
  versionId: string;
  lastUpdated?: string;
  path: string;
  first: boolean;
  /** A deletion on the authoring server, which has no file. */
  deleted?: boolean;
  /** Its id, or its versionId, is one that release 0.1.0 gave. It answers when asked for, but is not listed. */
  alias?: 'id' | 'version';
}

export const FHIR_PATH = 'fhir/';
export const MANIFEST_PATH = 'index/manifest.json';
export const BULK_MANIFEST_PATH = 'bulk/manifest.json';
export const BULK_FORMS = ['ndjson', 'gzip', 'none'] as const;
export type BulkForm = (typeof BULK_FORMS)[number];
/** Folders of plain files, which the handler leaves to the host. */
export const FILE_FOLDERS = ['index/', 'versions/', 'bulk/'];
export const WORD_COLUMNS = ['_text', '_content'];

export const indexFileOf = (type: string, column: string): string =>
  `${type}${WORD_COLUMNS.includes(column) ? '.words' : ''}.json`;

/** A resource inside a document has an id that starts with its Bundle's. */
export const bundleIdOf = (id: string): string => id.split('-')[0] ?? id;

/** A document may hold a List of its own, which is no file and none of the catalogue's Lists. */
export const isFile = (type: string, id: string): boolean => isStoredType(type) && !id.includes('-');
