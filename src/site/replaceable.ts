// The components that a publisher can replace, and what each is given.
import type { DocumentBody } from '../epi/model.js';
import type { ProductData } from '../epi/product/model.js';
import type { Ui } from './ui.js';
import type { DocumentView, HomeView, MedicineView, UnavailableView } from './views.js';

/** Each has its default in components/replaceable/. */
export const REPLACEABLE = [
  'Masthead',
  'Footer',
  'DocumentHeader',
  'Notices',
  'ProductTables',
  'MedicinePage',
  'FrontPage',
] as const;

export type ComponentName = (typeof REPLACEABLE)[number];

export interface FooterProps {
  ui: Ui;
  /** The page's address after the base. Absent on pages such as the search and "not found". */
  path?: string;
}

export interface MastheadProps extends FooterProps {
  /** The page has a search box of its own. */
  ownSearch?: boolean;
  /** On a phone, a link stands for the search box. */
  foldedSearch?: boolean;
}

export interface DocumentHeaderProps {
  ui: Ui;
  view: DocumentView;
  body: DocumentBody;
}

export interface NoticesProps {
  ui: Ui;
  view: DocumentView | UnavailableView;
  /** Why the text is not to be used. The output must then have an element with this as its `data-state`. */
  state?: DocumentView['notice'] | 'unavailable';
}

export interface ProductTablesProps {
  ui: Ui;
  view: DocumentView;
  products: ProductData;
}

export interface MedicinePageProps {
  ui: Ui;
  view: MedicineView;
}

export interface FrontPageProps {
  ui: Ui;
  view: HomeView;
}
