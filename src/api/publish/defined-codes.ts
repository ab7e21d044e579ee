import type { Coding, FhirResource } from '../../fhir/types.js';

interface Coded extends Coding {
  concept?: Coded[];
  contains?: Coded[];
}

const flattened = (items: Coded[] = [], outer?: string): Coding[] =>
  items.flatMap(({ system = outer, code, display, concept, contains }) => [
    ...(code ? [{ system, code, display }] : []),
    ...flattened(concept ?? contains, system),
  ]);

/** The codes of a CodeSystem or ValueSet. R5's expressions for `code` lose their system, and those that are nested. */
export function definedCodes(resource: FhirResource): Coding[] | undefined {
  if (resource.resourceType === 'CodeSystem') return flattened(resource.concept, resource.url);
  if (resource.resourceType !== 'ValueSet') return undefined;
  return flattened([...(resource.compose?.include ?? []), ...(resource.expansion?.contains ?? [])]);
}
