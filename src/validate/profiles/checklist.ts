import type { StructureDefinition } from '../../fhir/types.js';
import { invariant, profile } from './notation.js';

const IS_ACTIVE =
  "role.coding.where(code = '100000072072' or code.startsWith('ACTI') or code.startsWith('active') or code.startsWith('Active')).exists()";

/** [rule, what the guide asks for, expression] by resource type. */
const CHECKS: Record<string, [string, string, string][]> = {
  Composition: [
    ['subject', 'The subject should refer to the MedicinalProductDefinition', 'subject.reference.exists()'],
    ['author', 'The author should refer to the Organization that holds the authorisation', 'author.reference.exists()'],
  ],
  MedicinalProductDefinition: [
    ['product-type', 'A product should have a type', 'type.exists()'],
    ['marketing-status', 'A product should have a marketingStatus', 'marketingStatus.exists()'],
    [
      'product-organization',
      'A product should refer to an Organization, in contact or operation',
      'contact.exists() or operation.organization.exists()',
    ],
  ],
  Organization: [['organization-type', 'An organisation should have a type that gives its role', 'type.exists()']],
  PackagedProductDefinition: [
    [
      'packaging',
      'A pack should describe its packaging down to a containedItem',
      'packaging.containedItem.exists() or packaging.packaging.containedItem.exists() or packaging.packaging.packaging.exists()',
    ],
  ],
  ManufacturedItemDefinition: [
    ['unit', 'A manufactured item should have a unitOfPresentation', 'unitOfPresentation.exists()'],
    ['manufacturer', 'A manufactured item should refer to its manufacturer', 'manufacturer.exists()'],
  ],
  AdministrableProductDefinition: [
    ['dose-form', 'An administrable product should have an administrableDoseForm', 'administrableDoseForm.exists()'],
  ],
  Ingredient: [
    ['strength', 'An active ingredient should have a strength', `${IS_ACTIVE} implies substance.strength.exists()`],
    [
      'active-substance',
      'An active ingredient should refer to its SubstanceDefinition',
      `${IS_ACTIVE} implies (substance.code.reference.exists() or allergenicIndicator = true)`,
    ],
  ],
  SubstanceDefinition: [
    ['substance-code', 'A substance should have a code', 'code.exists()'],
    ['substance-name', 'A substance should have a name', 'name.exists()'],
  ],
};

export const checklistUrl = (type: string): string => `urn:epi-catalogue:${type}/type-2-checklist`;

/** The guide's checklist for Type 2, beyond what its profiles require. The page is informative, so these are warnings. */
export const checklist = (): StructureDefinition[] =>
  Object.entries(CHECKS).map(([type, checks]) =>
    profile(checklistUrl(type), type, {
      '': checks.map(([key, human, expression]) => invariant(`type2-${key}`, human, expression, 'warning')),
    }),
  );
