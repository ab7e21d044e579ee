/** Each has an interface string, `fact.<key>`. */
export type FactKey =
  | 'name'
  | 'nameParts'
  | 'type'
  | 'domain'
  | 'status'
  | 'description'
  | 'legalStatus'
  | 'marketingStatus'
  | 'atc'
  | 'classification'
  | 'route'
  | 'paediatricUse'
  | 'monitoring'
  | 'specialMeasures'
  | 'indication'
  | 'identifier'
  | 'code'
  | 'activeSubstance'
  | 'role'
  | 'formula'
  | 'molecularWeight'
  | 'doseForm'
  | 'manufacturedForm'
  | 'administrableForm'
  | 'unit'
  | 'colour'
  | 'shape'
  | 'size'
  | 'score'
  | 'imprint'
  | 'flavour'
  | 'surface'
  | 'picture'
  | 'property'
  | 'manufacturer'
  | 'contents'
  | 'quantity'
  | 'material'
  | 'shelfLife'
  | 'storage'
  | 'artwork'
  | 'authorisationNumber'
  | 'authorisationType'
  | 'region'
  | 'statusDate'
  | 'validity'
  | 'holder'
  | 'regulator'
  | 'procedure'
  | 'basis'
  | 'address'
  | 'contact'
  | 'phone'
  | 'fax'
  | 'email'
  | 'website'
  | 'operations'
  | 'usAgent'
  | 'importer'
  | 'condition'
  | 'comorbidity'
  | 'effect'
  | 'incidence'
  | 'management'
  | 'duration'
  | 'population'
  | 'otherTherapy'
  | 'category'
  | 'jurisdiction'
  | 'source'
  | 'version'
  | 'date'
  | 'dose'
  | 'firstDose'
  | 'maxSingleDose'
  | 'maxDosePerDay'
  | 'maxDosePerTreatmentPeriod'
  | 'maxTreatmentPeriod'
  | 'targetSpecies'
  | 'withdrawalPeriod'
  | 'excluded'
  // Has no label of its own: `of` is the element's English name.
  | 'element';

/** Where the text speaks of something in the tables. */
export interface Tie {
  /** What the text links to. Only the first place that shows a thing has one. */
  id?: string;
  text: { anchor: string; title?: string }[];
}

/** One level of a pack: a carton, its blisters, or their tablets. */
export interface PackLevel {
  count?: string;
  /** Absent when `count` has its own unit and says it all. */
  name?: string;
  /** The count is for each of several containers. */
  each?: boolean;
  contents: PackLevel[];
}

/** How to show a coded value. */
export interface Term {
  /** Its name in a CodeSystem, to be shown in its place. */
  text?: string;
  /** Where that is not the document's. Empty when it is unknown. */
  language?: string;
  /** Nothing says what it stands for. */
  isCode?: boolean;
}

/** By the text that the tables have. */
export type Terms = Record<string, Term>;

/** Text from the document, with anything that the page has to put into the reader's language or format. */
export interface Value {
  text?: string;
  /** For a text that is shown away from its document's tables. */
  term?: Term;
  /** Shown after the text, more quietly. */
  note?: string;
  /** Sanitised. */
  html?: string;
  flag?: boolean;
  date?: string;
  period?: { start?: string; end?: string };
  href?: string;
  image?: { name: string; width: number; height: number };
  /** A PDF in the media folder. */
  file?: string;
  /** A picture or file that cannot be shown. */
  missing?: boolean;
  pack?: PackLevel;
  /** The data refers to something that it does not describe. */
  undescribed?: boolean;
  /** Retired or inactive. */
  outOfUse?: boolean;
  /** What qualifies it, or its parts. */
  facts?: Fact[];
  /** The same, folded. */
  more?: Fact[];
  tie?: Tie;
}

/** A table row. It always has a value. */
export interface Fact {
  key: FactKey;
  /** The part that it is about, such as the blister. */
  of?: string;
  values: Value[];
}

/** A small table about one thing. */
export interface Card {
  title?: string;
  facts: Fact[];
  tie?: Tie;
}

export interface PackCard extends Card {
  gtins: string[];
}

export interface IngredientRow {
  name: string;
  active: boolean;
  allergen: boolean;
  role?: string;
  strengths: string[];
  referenceStrengths: string[];
  /** The item that it is in, when a product has several. */
  part?: string;
  /** Any but active. */
  status?: Value;
  tie?: Tie;
}

export const CLINICAL_KINDS = ['indication', 'dosing', 'contraindication', 'interaction', 'warning'] as const;

export interface Statement {
  kind: (typeof CLINICAL_KINDS)[number];
  summary: Value[];
  facts: Fact[];
  tie?: Tie;
}

export interface Clinical {
  uses: Statement[];
  /** Commonest first. */
  effects: { frequency?: string; effects: Value[] }[];
}

/** One product or strength; or what is common to all products; or what is linked to none. */
export interface ProductGroup {
  scope: 'product' | 'shared' | 'unlinked';
  name?: string;
  /** Bears the black triangle. */
  monitored: boolean;
  facts: Fact[];
  ingredients: IngredientRow[];
  substances: Card[];
  forms: Card[];
  packs: PackCard[];
  authorisations: Card[];
  clinical: Clinical;
  /** What the tables have no place for. */
  more?: Card[];
  tie?: Tie;
}

export interface ProductData {
  groups: ProductGroup[];
  organisations: Card[];
  /** Further details of what belongs to no product. */
  more?: Card[];
  /** No part of the fingerprint. */
  terms?: Terms;
}

/** What one tablet or capsule looks like. */
export interface Look {
  /** The product's name, or else the item's. */
  name?: string;
  /** The item's name, where it adds to the product's. */
  item?: string;
  /** The active substances, each with its strength. */
  strength?: string;
  imprint?: string;
  colours: string[];
  shapes: string[];
  size?: string;
  picture?: Value['image'];
}

/** The little that indexes, search and medicine pages need. */
export interface KeyFacts {
  monitored: boolean;
  /** `MedicinalProductDefinition.identifier`, as tokens. */
  productIds: string[];
  coverage: Coverage;
  substances: string[];
  ingredients: string[];
  /** Every product has structured ingredients, and excipients are among them, so that an absence means something. */
  ingredientsComplete: boolean;
  atc: { code: string; name?: string }[];
  holders: string[];
  forms: string[];
  routes: string[];
  legalStatuses: string[];
  /** Authorisation numbers and national codes. */
  codes: string[];
  gtins: string[];
  looks?: Look[];
  /** For the forms, routes and legal statuses. */
  terms?: Terms;
}

/** What a document says of one product's identity. */
export interface StatedProduct {
  name: string;
  /** In every language. */
  names: string[];
  identifiers: string[];
  authorisations: string[];
  gtins: string[];
  /** Active substances, each with its codes. */
  substances: { name: string; codes: string[] }[];
  strengths: string[];
  /** The status that takes it, or its authorisation, out of use. */
  retired?: string;
  /** It is in the Bundle, but is not among the Composition's subjects. */
  aside?: boolean;
}

/** What a document says of whom and where it is for. The lists include what is linked to no product. */
export interface Coverage {
  products: StatedProduct[];
  authorisations: string[];
  holders: string[];
  /** Country codes, or names where there is no code. */
  regions: string[];
}
