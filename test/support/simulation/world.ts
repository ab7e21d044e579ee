// What simulated publishers have done, and what is true. Nothing here knows how the catalogue decides.

export interface Habits {
  /** Says in `relatesTo` which version a new one replaces. */
  links: boolean;
  /** Gives product identifiers, authorisations and GTINs, rather than narrative only. */
  productData: boolean;
  keepsBundleId: boolean;
  numbersVersions: boolean;
}

export interface Medicine {
  brand: string;
  substance: string;
  holder: string;
  country: string;
  habits: Habits;
  /** Its Bundle and product identifiers are a template's, shared with another substance. */
  placeholder?: string;
  /** Every strength it has had, so that none comes back. */
  strengths: number[];
  lastVersion: number;
}

export interface Product {
  id: string;
  strength: number;
  /** The packs on sale. `World.packs` also has the dropped ones. */
  gtins: string[];
}

/** A leaflet in force. */
export interface Leaflet {
  medicine: Medicine;
  products: Product[];
  bundleId: string;
  /** Changes with the wording; a re-export leaves it. */
  wording: number;
  /** The newest approved text in each language. */
  texts: Map<string, Text>;
}

export type Link = [type: string, target: Text];

/** One document as it was written, and the truth about it now. */
export interface Text {
  file: string;
  compositionId: string;
  bundleId: string;
  status: string;
  language: string;
  version?: string;
  day: number;
  wording: number;
  links: Link[];
  medicine: Medicine;
  products: Product[];
  truth: 'in force' | 'outdated' | 'withdrawn' | 'draft' | 'notice';
  predecessors: Text[];
  /** Only its name ties it to its successor, so it stays current, with a warning. */
  tiedByNameAlone?: boolean;
}

export const ORIGINAL = 'en';

export const ancestorsOf = (text: Text): Text[] => [
  ...new Set(text.predecessors.flatMap((earlier) => [earlier, ...ancestorsOf(earlier)])),
];
export const isLate = (leaflet: Leaflet, text: Text) => text.wording !== leaflet.wording;
export const productName = ({ brand }: Medicine, { strength }: Product) => `${brand} ${strength} mg tablets`;
export const titleOf = ({ medicine, products }: Leaflet | Text) =>
  products.map((product) => productName(medicine, product)).join(' / ');

function withCheckDigit(digits: string) {
  const sum = [...digits].reduce((total, digit, index) => total + Number(digit) * (index % 2 ? 1 : 3), 0);
  return `${digits}${(10 - (sum % 10)) % 10}`;
}

export class World {
  leaflets: Leaflet[] = [];
  /** The content folder. */
  texts: Text[] = [];
  /** Every GTIN ever printed, with the id of the product in the pack. */
  packs = new Map<string, string>();
  day = 0;
  private serial = 0;

  fresh(prefix: string) {
    return `${prefix}-${++this.serial}`;
  }

  /** A new word without digits, since numbers in names have a meaning. */
  freshWord(ending: string) {
    const syllables = ['ba', 'de', 'fi', 'go', 'ku', 'la', 'me', 'ni', 'po', 'ru'];
    const word = [...String(++this.serial)].map((digit) => syllables[digit]).join('') + ending;
    return word[0].toUpperCase() + word.slice(1);
  }

  addPack(product: Product) {
    const gtin = withCheckDigit(`0952999${String(this.packs.size + 1).padStart(6, '0')}`);
    this.packs.set(gtin, product.id);
    product.gtins.push(gtin);
    return gtin;
  }

  addProduct(medicine: Medicine, strength = 5 * 2 ** medicine.strengths.length) {
    const product: Product = { id: this.fresh('product'), strength, gtins: [] };
    while (medicine.strengths.includes(product.strength)) product.strength *= 10;
    medicine.strengths.push(product.strength);
    if (medicine.habits.productData) this.addPack(product);
    return product;
  }

  addLeaflet(medicine: Medicine, products: Product[], bundleId = medicine.placeholder ?? this.fresh('bundle')) {
    const leaflet: Leaflet = { medicine, products, bundleId, wording: ++this.serial, texts: new Map() };
    this.leaflets.push(leaflet);
    return leaflet;
  }

  end(...leaflets: Leaflet[]) {
    this.leaflets = this.leaflets.filter((leaflet) => !leaflets.includes(leaflet));
  }

  /** Adds a file that describes the leaflet as it is today. */
  write(leaflet: Leaflet, language: string, details: Partial<Text> = {}) {
    const { medicine, products, wording } = leaflet;
    const { keepsBundleId, numbersVersions } = medicine.habits;
    const text: Text = {
      file: `${this.texts.length + 1}-${language}.json`,
      compositionId: this.fresh('composition'),
      bundleId: keepsBundleId || medicine.placeholder ? leaflet.bundleId : this.fresh('bundle'),
      status: 'final',
      language,
      version: numbersVersions ? String(++medicine.lastVersion) : undefined,
      day: this.day,
      wording,
      links: [],
      ...structuredClone({ medicine, products }),
      truth: 'in force',
      predecessors: [],
      ...details,
    };
    this.texts.push(text);
    return text;
  }

  /** Approves a text in place of others. Unless told otherwise, it links to them if its publisher does. */
  approve(leaflet: Leaflet, language: string, predecessors: Text[] = [], links?: Link[]) {
    const { habits } = leaflet.medicine;
    links ??= predecessors.map((earlier): Link => ['replaces', earlier]);
    const text = this.write(leaflet, language, { predecessors, links: habits.links ? links : [] });
    for (const earlier of predecessors) {
      earlier.truth = 'outdated';
      earlier.tiedByNameAlone = !text.links.length && !habits.productData && earlier.bundleId !== text.bundleId;
    }
    leaflet.texts.set(language, text);
    return text;
  }

  reword(leaflet: Leaflet) {
    leaflet.wording = ++this.serial;
  }

  /** Approves new wording in every language of the leaflets that it follows. */
  revise(leaflet: Leaflet, follows = [leaflet]) {
    this.reword(leaflet);
    const earlier = follows.flatMap(({ texts }) => [...texts.values()]);
    for (const [language, texts] of groupByLanguage(earlier)) this.approve(leaflet, language, texts);
  }
}

function groupByLanguage(texts: Text[]) {
  return new Map(texts.map(({ language }) => [language, texts.filter((text) => text.language === language)]));
}
