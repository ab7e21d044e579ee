import { propertiesOf } from '../../src/fhir/definitions.js';

const VALUES = {
  boolean: true,
  code: 'zebra',
  string: 'Zébra stripe',
  markdown: 'Zébra stripe',
  uri: 'http://example.org/zebra/1',
  canonical: 'http://example.org/zebra/1',
  dateTime: '2031-05-06',
  instant: '2031-05-06T10:00:00Z',
  Period: { start: '2031-05-06', end: '2031-05-06' },
  Coding: { system: 'http://example.org/s', code: 'zebra' },
  CodeableConcept: { coding: [{ system: 'http://example.org/s', code: 'zebra' }] },
  Identifier: { system: 'http://example.org/s', value: 'zebra' },
  Reference: { reference: 'Device/zebra' },
  Quantity: { value: 7.5, system: 'http://example.org/s', code: 'zebra' },
  Narrative: { status: 'generated', div: '<div xmlns="http://www.w3.org/1999/xhtml">Zébra stripe</div>' },
};
const SKIPPED = [
  'id',
  'extension',
  'modifierExtension',
  'contained',
  'implicitRules',
  'data',
  'confidentialityIndicator',
];

/** A resource with a known value in every element, made from the definitions rather than from the search parameters. */
export function everyElement(type, values = {}, depth = 0) {
  const node = depth ? {} : { resourceType: type };
  const chosen = new Set();
  // Of a choice of types, the one that can be searched.
  const properties = [...propertiesOf(type).values()].sort(
    (a, b) => Number(b.type === 'Quantity') - Number(a.type === 'Quantity'),
  );
  for (const { key, element, type: inner } of properties) {
    const isNested =
      inner.includes('.') ||
      ['Meta', 'Annotation', 'Address', 'CodeableReference', 'ExtendedContactDetail', 'RelatedArtifact'].includes(
        inner,
      );
    const value =
      values[inner] ??
      VALUES[inner] ??
      (isNested && depth < 4 && inner !== type ? everyElement(inner, values, depth + 1) : undefined);
    if (value === undefined || SKIPPED.includes(key) || chosen.has(element)) continue;
    chosen.add(element);
    node[key] = element.array ? [value] : value;
  }
  return structuredClone(node);
}
