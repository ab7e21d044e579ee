import type { SourceList, Version } from '../catalogue/model.js';
import type { DocumentSummary, Kind, RelationType } from '../epi/model.js';

/** A version as that release saw it. */
export interface OldVersion extends DocumentSummary {
  file: string;
  /** The same version in today's catalogue. */
  now: Version;
  parents: { type: RelationType; version: OldVersion }[];
  permanentPath: string;
}

export interface OldDocument {
  versions: OldVersion[];
  published: OldVersion[];
  latest: OldVersion;
  isCurrent: boolean;
  isOffered: boolean;
  language: string;
  kind: Kind;
  path: string;
}

export interface OldList {
  list: SourceList;
  /** The List's name at that release. */
  name?: string;
  members: OldDocument[];
  deleted: OldDocument[];
  found: OldDocument[][];
}

export interface OldMedicine {
  slug: string;
  names: Map<string, string>;
  documents: OldDocument[];
  list?: SourceList;
}
