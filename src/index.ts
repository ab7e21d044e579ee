export { createFhirHandler, type FhirHandler } from './api/server/handler.js';
export type { FileFinding as Finding } from './epi/file.js';
export type { Kind, Section } from './epi/model.js';
export type { ProductData } from './epi/product/model.js';
export { type Epi, readEpi, type ReadResult, validateEpi } from './library.js';
export { default } from './integration.js';
export type { Customisation } from './pipeline/astro/customisation.js';
export type {
  DocumentHeaderProps,
  FooterProps,
  FrontPageProps,
  MastheadProps,
  MedicinePageProps,
  NoticesProps,
  ProductTablesProps,
} from './site/replaceable.js';
