// The English words in product data that the interface has its own words for, and the rows that tell a reader nothing.
import type { Fact, Value } from '../../epi/product/model.js';
import { lookUp } from '../../shared/collections.js';
import type { StringKey } from '../strings.js';

/** By the English name of a FHIR element. */
const ELEMENT_LABELS: Record<string, StringKey> = {
  Substance: 'fact.substance',
  Strength: 'fact.strength',
  'Reference strength': 'fact.referenceStrength',
  Usage: 'fact.usage',
  Language: 'document.language',
  'Molecular weight': 'fact.molecularWeight',
  'Molecular formula': 'fact.formula',
  'Copackaged indicator': 'fact.copackaged',
  'Cross reference': 'fact.crossReference',
  Product: 'product.product',
  Moiety: 'fact.moiety',
  Ingredient: 'fact.ingredient',
  Frequency: 'fact.frequency',
  'Dose form': 'fact.doseForm',
  Dosage: 'product.dosing',
  Property: 'fact.property',
  Holder: 'fact.holder',
  Regulator: 'fact.regulator',
  Region: 'fact.region',
  Telecom: 'fact.contact',
  Warning: 'product.warning',
  Basis: 'fact.strengthBasis',
};

/** By SPOR's or HL7's display or code. */
const ROLES: [RegExp, StringKey][] = [
  [/^(?:active(?: ingredient| substance)?(?: - basis of strength)?|100000072072|acti|actib)$/i, 'fact.activeSubstance'],
  [/^(?:excipient|inactive(?: ingredient)?|100000072082|iact)$/i, 'role.excipient'],
  [/^(?:adjuvant|100000072073|adjv)$/i, 'role.adjuvant'],
  [/^(?:solvent ?\/ ?diluent|100000136066)$/i, 'role.solvent'],
  [/^marketing authori[sz]ation holder$/i, 'fact.holder'],
  [/^manufacturer$/i, 'fact.manufacturer'],
  [/^medicines regulatory authority$/i, 'fact.regulator'],
];

export const roleLabel = (role: string): StringKey | undefined => ROLES.find(([words]) => words.test(role))?.[1];

export const elementLabel = ({ key, of }: Pick<Fact, 'key' | 'of'>): StringKey | undefined =>
  key === 'element' ? lookUp(ELEMENT_LABELS, of) : undefined;

const isOnlyHuman = ({ text = '', facts = [] }: Value): boolean => /^humans?(?: use)?$/i.test(text) && !facts.length;

/** The language of a product's only name. */
const isOnlyLanguage = ({ facts = [] }: Value): boolean =>
  facts.length > 0 &&
  facts.every(
    ({ of, values }) => of === 'Usage' && values.every((usage) => usage.facts?.every((part) => part.of === 'Language')),
  );

/** A UUID or a hash, which is on no pack and in no register. */
const isForMachines = ({ text = '' }: Value): boolean =>
  /^(?:ID_|0x)?[\da-f]{8}(?:-?[\da-f]{4}){3}-?[\da-f]{12}$/i.test(text);

function withoutMachineIds(fact: Fact): Fact[] {
  const values = fact.key === 'identifier' ? fact.values.filter((value) => !isForMachines(value)) : fact.values;
  return values.length ? [{ ...fact, values }] : [];
}

/** Without "Target species: Human" and the like. Beside another species, or with a dose of its own, it stays. */
export const telling = (facts: Fact[]): Fact[] =>
  facts
    .flatMap(withoutMachineIds)
    .filter(({ key, values }) =>
      key === 'name'
        ? !(values.length === 1 && values.every(isOnlyLanguage))
        : !((key === 'targetSpecies' || key === 'domain') && values.every(isOnlyHuman)),
    );
