// What each page shows, as plain data. Together with the SiteContext, a view decides every byte of its page.
import type { PackDoubt } from '../catalogue/model.js';
import type { Kind, ListFlag, RelationType } from '../epi/model.js';
import type { Fact } from '../epi/product/model.js';
import type { IndexRef } from '../search/model.js';
import type { Strings } from './strings.js';

export interface Translation {
  /** The language that the strings are really in: English, for a language that has none. */
  language: string;
  strings: Strings;
}

/** What all pages share. */
export interface SiteContext {
  /** Absent when it follows the language. */
  title?: string;
  site?: string;
  base: string;
  logo?: { path: string; width: number; height: number };
  /** Paths by plain name, such as `site.css`. */
  assets: Record<string, string>;
  /** The languages that have a home page. */
  languages: string[];
  mainLanguage: string;
  /** A content security policy for the page to carry, on a host that sends no headers. */
  policy?: string;
  /** Readers can save documents on their device. */
  offline?: boolean;
  translations: Record<string, Translation>;
  reportingLinks: Record<string, string>;
  emergencyLines?: Record<string, { text: string; phone?: string }>;
}

/** Text from a document, with the language that it is in. */
export interface Label {
  text: string;
  language: string;
}

export interface Link extends Label {
  path: string;
}

export interface DocumentLink {
  path: string;
  name: string;
  kind: Kind;
  language: string;
  version?: string;
  date?: string;
}

/** A document that a reader may pick. */
export interface Choice extends DocumentLink {
  /** It may open without being picked. */
  certain?: boolean;
  notice?: Notice;
}

export interface IndexEntry extends Label {
  path: string;
  documents: DocumentLink[];
  monitored?: boolean;
  /** What it is listed under, in place of its initial. */
  heading?: string;
}

/** A whole index when it is short; otherwise links to its letters, with one page of one letter. */
export interface IndexListing {
  letters: { letter: string; path: string; current?: boolean }[];
  groups: { letter: string; id: string; entries: IndexEntry[] }[];
  pages: { path: string; current: boolean }[];
}

interface Page {
  path: string;
  language: string;
  /** The same page in each language that has it, this one included. */
  alternates?: { language: string; path: string }[];
}

export type IndexName = 'medicines' | 'substances' | 'atc' | 'companies' | 'collections';

export interface HomeView extends Page {
  type: 'home';
  fictional: boolean;
  medicines: IndexListing;
  /** The other indexes that this language has. */
  indexes: IndexName[];
  /** This language has the page "Which tablet is this?". */
  tablets: boolean;
}

export interface IndexView extends Page {
  type: 'index';
  index: IndexName;
  /** The substance, ATC group, company or collection whose medicines are listed. Absent on the index itself. */
  subject?: Label & { facts?: Fact[]; retired?: boolean };
  listing: IndexListing;
}

/** What search engines are told of a medicine. */
export type Drug = Record<'substances' | 'forms' | 'routes' | 'legalStatuses' | 'holders' | 'atc', string[]>;

export type Notice = 'superseded' | 'withdrawn' | 'delisted' | 'removed' | 'undone';

export interface DocumentView extends Page, DocumentLink {
  type: 'document';
  /** The cached body, which the page reads when it renders. */
  body: string;
  title: string;
  fictional: boolean;
  /** What tells it from a namesake. `name` is without it. */
  distinction?: string;
  notice?: Notice;
  /** The documents in force that carry on a version that is not, and its products that none of them covers. */
  successors: DocumentLink[];
  dropped: string[];
  /** The same document in a language whose text has changed since. */
  newerText?: DocumentLink;
  permalink: string;
  permanentPath: string;
  download: string;
  monitored: boolean;
  drug: Drug;
  medicine?: Link;
  /** The medicine's other current documents in this language. */
  siblings: DocumentLink[];
  translations: DocumentLink[];
  history?: string;
  /** The pack pages that offer it. */
  packs?: string[];
  /** The comparison with the version before, and the ids of the sections to mark as changed. */
  changes?: { path: string; since: { version?: string; date?: string }; sections: string[] };
}

/** In place of a version whose text was taken down. */
export interface UnavailableView extends Page, DocumentLink, Pick<DocumentView, 'successors' | 'dropped'> {
  type: 'unavailable';
}

export interface HistoryEntry extends DocumentLink {
  state: 'current' | 'superseded' | 'withdrawn' | 'removed' | 'undone';
  /** The publisher has gone back to it. */
  restored?: boolean;
  /** To earlier entries. One without a type merely came before. */
  links: { position: number; type?: RelationType; comparison: string }[];
}

export interface HistoryView extends Page {
  type: 'history';
  document: DocumentLink;
  /** Oldest first. */
  entries: HistoryEntry[];
}

export interface ComparisonView extends Page {
  type: 'comparison';
  before: DocumentLink;
  after: DocumentLink;
  /** The cached comparison, which the page reads when it renders. */
  comparison: string;
  history: string;
  currentPath?: string;
  fictional: boolean;
}

export interface Update extends DocumentLink {
  event: 'new' | 'changed' | 'restored' | 'withdrawn' | 'removed';
  /** What makes the event this one: its version, and any that was taken back for it. */
  permanentPath: string;
  undonePath?: string;
  comparison?: string;
  /** Titles of the changed sections. */
  sections: string[];
  productsChanged: boolean;
}

export interface UpdatesView extends Page {
  type: 'updates';
  updates: Update[];
}

export interface MedicineView extends Page {
  type: 'medicine';
  name: string;
  distinction?: string;
  fictional: boolean;
  monitored: boolean;
  drug: Drug;
  facts: Fact[];
  /** What its List says of the authorisation. */
  regulatory: Fact[];
  documents: (DocumentLink & { flags: ListFlag[] })[];
  former: (DocumentLink & { notice: Notice })[];
  collections: Link[];
}

export interface SearchView extends Page {
  type: 'search';
  index: IndexRef;
}

/** Sections of several documents side by side. The address names them, and the browser fetches them. */
export interface BesideView extends Page {
  type: 'beside';
}

/** "My medicines". The list is on the reader's device, and the browser fills it in. */
export interface SavedView extends Page {
  type: 'saved';
}

export interface TabletsView extends Page {
  type: 'tablets';
  /** The path of its `TabletIndex`. */
  index: string;
  colours: string[];
  shapes: string[];
  fictional: boolean;
}

/** Leads on to a document: the only choice under the id in the address's fragment, or one that the reader picks. */
export interface PermalinksView extends Page {
  type: 'permalinks';
  targets: { id: string; documents: Choice[] }[];
}

export interface PackView extends Page {
  type: 'pack';
  gtin: string;
  choices: Choice[];
  doubt?: PackDoubt;
  /** The pack's last texts that are no longer in force. */
  former: Choice[];
}

export interface NotFoundView extends Page {
  type: 'not-found';
  /** It stands in the place of a page that was forgotten. */
  gone?: true;
}

export type View =
  | HomeView
  | IndexView
  | DocumentView
  | UnavailableView
  | HistoryView
  | ComparisonView
  | UpdatesView
  | MedicineView
  | SearchView
  | BesideView
  | SavedView
  | TabletsView
  | PermalinksView
  | PackView
  | NotFoundView;
