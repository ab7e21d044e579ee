// The one place that says when two documents, or two products, are the same.
import type { RelationType } from '../../epi/model.js';
import { cached } from '../../shared/collections.js';
import { wordsOf } from '../../shared/text.js';
import type { Evidence, Tie, Traits } from '../model.js';

type Trait = keyof Traits;

export const CODES: Trait[] = ['productIds', 'authorisations', 'gtins'];
const CAN_CONTRADICT: Trait[] = ['holders', 'productIds', 'authorisations', 'regions', 'gtins'];

export const share = (a: Traits, b: Traits, ...traits: Trait[]): boolean =>
  traits.some((trait) => a[trait].some((value) => b[trait].includes(value)));

/** What both state, with none in common. */
export const against = (a: Traits, b: Traits): Trait[] =>
  CAN_CONTRADICT.filter((trait) => a[trait].length && b[trait].length && !share(a, b, trait));

const unopposed = (a: Traits, b: Traits, ...excused: Trait[]): boolean =>
  against(a, b).every((trait) => excused.includes(trait));

/** Namesakes that are known to be different, such as two holders' generics. What fits both belongs to neither. */
export const areRivals = (a: Traits, b: Traits): boolean =>
  share(a, b, 'names') && !share(a, b, 'productIds') && !unopposed(a, b);

const numbersIn = (name: string): string[] =>
  wordsOf(name)
    .filter((word) => /^\d/.test(word))
    .map((number) =>
      number.replace(/(?<=^[1-9]\d{0,2})([.,]\d{3})+$/, (rest) => rest.replace(/\D/g, '')).replace(',', '.'),
    );

const strengths = new WeakMap<Traits, string[][]>();
const strengthsOf = (traits: Traits): string[][] => cached(strengths, traits, () => traits.names.map(numbersIn));

const isWithin = (some: string[], all: string[]): boolean => some.every((number) => all.includes(number));

/** However their names are paired, each has a number that the other lacks. */
export function differInStrength(a: Traits, b: Traits): boolean {
  const [ours, theirs] = [strengthsOf(a), strengthsOf(b)];
  return (
    ours.length > 0 && theirs.length > 0 && ours.every((x) => theirs.every((y) => !isWithin(x, y) && !isWithin(y, x)))
  );
}

export const brandOf = (name: string | undefined): string | undefined => wordsOf(name ?? '')[0];

const brandsOf = ({ names }: Traits): string[] => names.map((name) => brandOf(name) ?? '');
export const shareBrand = (a: Traits, b: Traits): boolean => brandsOf(a).some((brand) => brandsOf(b).includes(brand));
const isLatin = (traits: Traits): boolean => brandsOf(traits).some((brand) => /^[a-z\d]/.test(brand));

/** Whether `relatesTo` may be believed. Holder, name and region may all have changed. */
export const supportsLink = (a: Traits, b: Traits): boolean => share(a, b, 'documents', 'productIds', 'names');

/** A retraction is believed across languages too, where even the name differs. */
export const supportsRetraction = (a: Traits, b: Traits): boolean => supportsLink(a, b) || unopposed(a, b);

/**
 * Why two documents of one kind and language are versions of each other, if they are. `link` is how one names the
 * other, or that it took the other's place in a file.
 */
export function versionEvidence(a: Traits, b: Traits, link?: RelationType | 'file'): Evidence | undefined {
  const isNamesake = share(a, b, 'names') && unopposed(a, b);
  if (link && link !== 'derived-from' && link !== 'file' && supportsLink(a, b)) return 'link';
  if (share(a, b, 'documents') && share(a, b, 'productIds')) return 'product';
  if (share(a, b, 'documents') && isNamesake) return 'document';
  if (share(a, b, ...CODES) && isNamesake) return 'codes';
  if (link === 'file' && isNamesake) return 'file';
  return undefined;
}

/** Translations and other kinds word a name differently, and in another script it cannot be compared at all. */
function namesFit(a: Traits, b: Traits, areCounterparts: boolean): boolean {
  if (share(a, b, 'names')) return true;
  return areCounterparts && !differInStrength(a, b) && (shareBrand(a, b) || isLatin(a) !== isLatin(b));
}

export interface TieRule {
  tie: Tie;
  /** What the two must have in common. */
  shared: Trait[];
  /** `areCounterparts`: they differ in language or kind. */
  holds(a: Traits, b: Traits, areCounterparts: boolean): boolean;
  /** Judges all that is known of the two sides so far. */
  allows(a: Traits, b: Traits): boolean;
}

/** The same evidence, for documents of one medicine, strongest first. */
export const TIE_RULES: TieRule[] = [
  { tie: 'product', shared: ['productIds'], holds: (a, b) => share(a, b, 'documents'), allows: () => true },
  { tie: 'document', shared: ['documents'], holds: namesFit, allows: unopposed },
  // One product's packs differ from market to market.
  { tie: 'codes', shared: CODES, holds: namesFit, allows: (a, b) => unopposed(a, b, 'gtins') },
];

/** Enough to list documents together. Nothing is superseded, and no pack opens, on this. */
export const NAME_RULE: Omit<TieRule, 'holds'> = { tie: 'name', shared: ['names'], allows: unopposed };

/** An agency's envelope holds one medicine's documents. */
export const supportsEnvelope = (a: Traits, b: Traits): boolean => shareBrand(a, b) && unopposed(a, b, 'gtins');

/** How two documents of one medicine stand to each other. */
export type Kinship = 'declared' | 'successive' | 'tied' | 'namesakes';

/** Whether two documents of one medicine describe the same product. */
export function isSameProduct(a: Traits, b: Traits, kinship: Kinship): boolean {
  if (differInStrength(a, b)) return false;
  if (share(a, b, 'productIds')) return true;
  // A transfer to another holder may change every identifier.
  if (kinship === 'declared' && share(a, b, 'names')) return true;
  if (against(a, b).includes('productIds')) return false;
  if (share(a, b, 'gtins')) return true;
  // One authorisation may be for several dose forms.
  if (!share(a, b, 'names')) return false;
  return share(a, b, 'authorisations') || kinship === 'successive' || (kinship === 'tied' && unopposed(a, b));
}

/** Weaker: a successor's product may be this one under a new name. Enough for an address, never for a pack. */
export const mayBeRenamed = (a: Traits, b: Traits): boolean =>
  !differInStrength(a, b) && !against(a, b).includes('productIds');

/** Whether a leaflet that does not itself give a pack's code may be for that pack's market. */
export const sharesMarket = unopposed;
