declare module 'virtual:epi-catalogue/customisation' {
  type Own<Props> = ((props: Props) => unknown) | undefined;
  export const AboveMasthead: Own<{ language: string; path?: string }>;
  export const AfterFooter: typeof AboveMasthead;
  export const Masthead: Own<import('./replaceable.js').MastheadProps>;
  export const Footer: Own<import('./replaceable.js').FooterProps>;
  export const DocumentHeader: Own<import('./replaceable.js').DocumentHeaderProps>;
  export const Notices: Own<import('./replaceable.js').NoticesProps>;
  export const ProductTables: Own<import('./replaceable.js').ProductTablesProps>;
  export const MedicinePage: Own<import('./replaceable.js').MedicinePageProps>;
  export const FrontPage: Own<import('./replaceable.js').FrontPageProps>;
}
