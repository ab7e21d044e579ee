import type { StructureDefinition } from '../../fhir/types.js';
import { PRODUCT } from './common.js';
import { epi, invariant, profile, type Rules, to } from './notation.js';

/**
 * Two rules of the published 1.0.0 package are absent from the build of 1.0.0 that HL7's validator applied to real
 * files, and from every later guide. Most real files break them. They become warnings, whoever supplies the profile.
 */
const RELAXED: Record<string, Rules> = {
  [epi('PackagedProductDefinition')]: {
    'packaging.identifier': '0..',
    packaging: invariant(
      'epi-packaging-identifier',
      'The published guide 1.0.0 asks for packaging.identifier, although later builds do not',
      'identifier.exists()',
      'warning',
    ),
  },
  [epi('RegulatedAuthorization')]: {
    subject: to(PRODUCT, epi('PackagedProductDefinition')),
    '': invariant(
      'epi-authorisation-subject',
      'The published guide 1.0.0 allows only a product as subject, although later builds allow a pack',
      'subject.resolve().ofType(PackagedProductDefinition).empty()',
      'warning',
    ),
  },
};

export function withErrata(definition: StructureDefinition): StructureDefinition {
  const rules = RELAXED[definition.url];
  if (!rules) return definition;
  const parts = [
    definition.differential ?? definition.snapshot,
    profile(definition.url, definition.type, rules).differential,
  ];
  return { ...definition, differential: { element: parts.flatMap((part) => part?.element ?? []) } };
}
