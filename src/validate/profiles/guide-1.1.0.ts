// The continuous build of spring 2026. docs/reference/validation.md lists the places where its sources disagree.
import type { TerminologyTables } from '../../fhir/terminology.js';
import type { StructureDefinition } from '../../fhir/types.js';
import { CLINICAL_USES, IDENTIFIED, ITEM, ORGANIZATION, PRODUCT, PRODUCT_ENTRIES } from './common.js';
import {
  coded,
  complete,
  conforming,
  core,
  epi,
  GUIDE,
  guideProfile,
  of,
  profile,
  required,
  type Rules,
  slicedBy,
  to,
  toConcept,
} from './notation.js';
import { LIST_EXTENSIONS, listExtensions, ORGANIZATION_RULES, PROPERTIES } from './since-1.1.0.js';

const LIST_TYPES = `${GUIDE}/ValueSet/epi-list-type-vs`;
const COMPOSITION = guideProfile('composition-epi-type1');
const SUBSTANCE = epi('SubstanceDefinition');

export const GUIDE_110_TERMINOLOGY: TerminologyTables = {
  systems: {},
  valueSets: {
    [LIST_TYPES]: {
      include: [
        {
          system: `${GUIDE}/CodeSystem/epi-list-type-cs`,
          codes: ['medicinal-product', 'medicinal-product-group', 'jurisdiction', 'jurisdiction-group'],
        },
      ],
    },
  },
};

const VERSIONED = required('id', 'meta.versionId', 'meta.lastUpdated', 'meta.profile');

const bundle = (type: number, ...rules: Rules[]): StructureDefinition =>
  profile(
    guideProfile(`bundle-epi-type${type}`),
    'Bundle',
    VERSIONED,
    IDENTIFIED,
    required('meta', 'timestamp'),
    {
      type: { patternCode: 'document' },
      entry: slicedBy('type', 'resource', type === 1 ? 'closed' : 'open'),
      'entry:composition.resource': conforming('Composition', COMPOSITION),
    },
    ...rules,
  );

const STRUCTURED: Rules[] = [
  PRODUCT_ENTRIES,
  { entry: '3..' },
  required('entry:composition', 'entry:organization', 'entry:medicinalProduct'),
];

const NAME_PARTS = [
  'ScientificNamePart',
  'InventedNamePart',
  'StrengthPart',
  'PharmaceuticalDosePart',
  'TrademarkOrOtherSuffixPart',
];

const CODED_CLINICAL: Record<string, string[]> = {
  indication: ['indication.diseaseSymptomProcedure.concept'],
  contraindication: ['contraindication.diseaseSymptomProcedure.concept'],
  interaction: ['interaction.type', 'interaction.effect.concept'],
};

const clinicalUses = (): StructureDefinition[] =>
  Object.keys(CLINICAL_USES).map((code) =>
    profile(
      epi(`ClinicalUseDefinition-${code}`),
      'ClinicalUseDefinition',
      IDENTIFIED,
      { type: { patternCode: code }, subject: to(PRODUCT) },
      coded('category', 'status', ...(CODED_CLINICAL[code] ?? [])),
    ),
  );

export const guide110 = (): StructureDefinition[] => [
  bundle(1),
  bundle(2, ...STRUCTURED),
  bundle(3, ...STRUCTURED),
  profile(
    COMPOSITION,
    'Composition',
    VERSIONED,
    complete('identifier'),
    coded('type', 'section.code'),
    required('language', 'version', 'text', 'subject', 'section.title', 'section.text', 'section.section'),
    required(...['system', 'code', 'display'].map((part) => `section.section.code.coding.${part}`)),
    {
      subject: to(core('MedicinalProductDefinition')),
      author: to(ORGANIZATION),
      'attester.party': to(ORGANIZATION),
      custodian: to(ORGANIZATION),
      section: '0..1',
      'section.section.code.coding': '0..1',
    },
  ),
  of(
    'List',
    IDENTIFIED,
    coded('code'),
    required('text', 'title', 'code', 'date', 'source', 'entry', 'entry.date'),
    LIST_EXTENSIONS,
    {
      mode: { patternCode: 'working' },
      code: { binding: { strength: 'required', valueSet: LIST_TYPES } },
      subject: to(PRODUCT),
      source: to(ORGANIZATION),
      'entry.item': to(core('Bundle')),
    },
  ),
  of('Organization', IDENTIFIED, ...ORGANIZATION_RULES),
  of(
    'MedicinalProductDefinition',
    IDENTIFIED,
    {
      'name.part': slicedBy('value', 'type.coding.code'),
      'contact.contact': to(ORGANIZATION),
      'operation.organization': to(ORGANIZATION),
    },
    ...NAME_PARTS.map((code) => ({ [`name.part:${code}.type.coding.code`]: { patternCode: code } })),
  ),
  of(
    'RegulatedAuthorization',
    IDENTIFIED,
    complete('case.identifier'),
    coded('type', 'status', 'basis', 'indication.concept', 'case.type', 'case.status'),
    {
      subject: ['1..', to(PRODUCT, epi('PackagedProductDefinition'))],
      holder: ['1..', to(ORGANIZATION)],
      regulator: to(ORGANIZATION),
      indication: toConcept(epi('ClinicalUseDefinition-indication')),
    },
  ),
  of(
    'PackagedProductDefinition',
    IDENTIFIED,
    complete('packaging.identifier'),
    coded(
      'type',
      'status',
      'legalStatusOfSupply.code',
      'legalStatusOfSupply.jurisdiction',
      'marketingStatus.country',
      'marketingStatus.status',
    ),
    coded(
      ...[
        'type',
        'material',
        'alternateMaterial',
        'property.type',
        'shelfLifeStorage.type',
        'shelfLifeStorage.specialPrecautionsForStorage',
      ].map((id) => `packaging.${id}`),
    ),
    {
      packageFor: to(PRODUCT),
      manufacturer: to(ORGANIZATION),
      'packaging.manufacturer': to(ORGANIZATION),
      'packaging.containedItem.item': toConcept(ITEM, core('DeviceDefinition'), epi('PackagedProductDefinition')),
    },
  ),
  of(
    'ManufacturedItemDefinition',
    IDENTIFIED,
    coded('manufacturedDoseForm', 'unitOfPresentation'),
    { manufacturer: to(ORGANIZATION) },
    ...PROPERTIES,
  ),
  of(
    'AdministrableProductDefinition',
    IDENTIFIED,
    coded('administrableDoseForm', 'unitOfPresentation', 'routeOfAdministration.code'),
    { formOf: to(PRODUCT), producedFrom: to(ITEM) },
    ...PROPERTIES,
  ),
  of('Ingredient', complete('identifier'), coded('role', 'function'), {
    for: to(ITEM),
    'manufacturer.manufacturer': to(ORGANIZATION),
    'substance.code': toConcept(SUBSTANCE),
    'substance.strength.referenceStrength.substance': toConcept(SUBSTANCE),
  }),
  of(
    'SubstanceDefinition',
    IDENTIFIED,
    coded('status', 'classification', 'domain', 'grade', 'name.type', 'name.language', 'structure.stereochemistry'),
    { manufacturer: to(ORGANIZATION) },
  ),
  ...clinicalUses(),
  ...listExtensions(),
];
