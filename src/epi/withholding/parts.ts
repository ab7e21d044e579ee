// Digests by which one version can be seen to show a part that another withholds, without keeping the part itself.
import type { Bundle, FhirResource } from '../../fhir/types.js';
import { distinct } from '../../shared/collections.js';
import { digestOf } from '../../shared/hash.js';
import { containedIn } from './links.js';

/** What changes when a part is marked, or saved again. */
const INCIDENTAL = new Set(['id', 'meta', 'div', 'status', 'docStatus', 'securityLabel', 'confidentialityIndicator']);

const essenceOf = (part: object, ...ignored: string[]): string =>
  JSON.stringify(part, (key, value: unknown) => (INCIDENTAL.has(key) || ignored.includes(key) ? undefined : value));

function keysOf(resource: FhirResource): unknown[] {
  const { resourceType } = resource;
  if (resourceType === 'Composition') return [];
  const name = 'name' in resource && typeof resource.name === 'string' && resource.name;
  return [
    essenceOf({ ...resource, text: undefined }, 'reference'),
    ...(name ? [[resourceType, name]] : []),
    ...(resourceType === 'MedicinalProductDefinition' ? (resource.operation ?? []).map((own) => essenceOf(own)) : []),
  ];
}

export function partDigests({ entry = [] }: Bundle): string[] {
  const resources = entry.flatMap(({ resource }) => (resource ? [resource, ...containedIn(resource)] : []));
  return distinct(resources.flatMap(keysOf).map((key) => digestOf(key).slice(0, 8)));
}
