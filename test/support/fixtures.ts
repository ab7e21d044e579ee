import { createHash } from 'node:crypto';

export const div = (html) => `<div xmlns="http://www.w3.org/1999/xhtml">${html}</div>`;
export const uuid = (seed) =>
  `urn:uuid:${createHash('md5')
    .update(seed)
    .digest('hex')
    .replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')}`;
export const identifier = (seed) => ({ system: 'urn:ietf:rfc:3986', value: uuid(seed) });
export const concept = (
  display,
  code = display.toLowerCase().replace(/\W+/g, '-'),
  system = 'https://example.org/codes',
) => ({ coding: [{ system, code, display }] });
export const ref = (seed) => ({ reference: uuid(seed) });
export const entry = (seed, resource) => ({ fullUrl: uuid(seed), resource });

export const section = (title, html, more = {}) => ({
  title,
  code: { text: title },
  text: { status: 'additional', div: div(html) },
  ...more,
});

const TYPES = { leaflet: '100000155538', smpc: '100000155532' };

/** A small valid document. `links` are [type, version] pairs within the same document. */
export function epi({
  name = 'Testol 5 mg',
  id = name,
  version = '1',
  status = 'final',
  language = 'en',
  kind = 'leaflet',
  date = '2025-01-01',
  html = '<p>Take one tablet.</p>',
  sections = [section('1. Dose', html)],
  links = [],
  composition = {},
  product = {},
  entries = [],
  ...bundle
} = {}) {
  const versionIdentifier = (label) => identifier(`${id} ${language} ${kind} ${label}`);
  const relatesTo = links.map(([type, target]) => ({
    type,
    resourceReference: { identifier: versionIdentifier(target) },
  }));
  return structuredClone({
    resourceType: 'Bundle',
    language,
    identifier: identifier(id),
    type: 'document',
    timestamp: '2025-01-01T00:00:00Z',
    entry: [
      entry('composition', {
        resourceType: 'Composition',
        language,
        identifier: [versionIdentifier(version)],
        version,
        status,
        type: concept(kind, TYPES[kind], 'https://spor.ema.europa.eu/v1/lists/100000155531'),
        subject: [ref('product')],
        date,
        author: [{ display: 'Example Pharma' }],
        title: name,
        ...(links.length && { relatesTo }),
        section: sections,
        ...composition,
      }),
      entry('product', {
        resourceType: 'MedicinalProductDefinition',
        identifier: [identifier(`product ${name}`)],
        name: [{ productName: name }],
        ...product,
      }),
      ...entries,
    ],
    ...bundle,
  });
}

/** A narrative-only document, as agencies export them. */
export function narrativeOnly(options) {
  const bundle = epi({ ...options, composition: { subject: [{ reference: 'placeholder' }], ...options.composition } });
  return { ...bundle, entry: bundle.entry.slice(0, 1) };
}

export const envelope = (...resources) => ({
  resourceType: 'Bundle',
  type: 'collection',
  entry: resources.map((resource, index) => entry(`envelope ${index}`, resource)),
});

/** A List whose entries name documents by their `id` option. */
export function list(title, ids, { type = 'medicinal-product', ...more } = {}) {
  return {
    resourceType: 'List',
    identifier: [identifier(`list ${title}`)],
    status: 'current',
    mode: 'working',
    title,
    code: concept(type, type),
    date: '2025-01-01',
    entry: ids.map((item) => (typeof item === 'string' ? { item: { identifier: identifier(item) } } : item)),
    ...more,
  };
}

export const bytesOf = (content) =>
  Buffer.isBuffer(content)
    ? content
    : Buffer.from(typeof content === 'string' ? content : JSON.stringify(content, undefined, 2));

/** The guide's worked example: [version, status, links]. */
export const LIFECYCLE = [
  ['1', 'preliminary', []],
  ['2', 'preliminary', [['replaces', '1']]],
  ['3', 'preliminary', [['replaces', '2']]],
  ['4', 'final', [['replaces', '3']]],
  ['5', 'preliminary', [['derived-from', '4']]],
  ['6', 'preliminary', [['derived-from', '4']]],
  ['7', 'preliminary', [['replaces', '5']]],
  ['8', 'preliminary', [['replaces', '7']]],
  ['9', 'preliminary', [['replaces', '6']]],
  ['10', 'final', [['replaces', '9']]],
  ['11', 'final', [['replaces', '8']]],
  [
    '12',
    'final',
    [
      ['amends', '10'],
      ['derived-from', '11'],
    ],
  ],
];

export const pack = (gtin, system = 'https://www.gs1.org/gtin') =>
  entry(`pack ${gtin}`, {
    resourceType: 'PackagedProductDefinition',
    name: 'Carton',
    packageFor: [ref('product')],
    identifier: [{ system, value: gtin }],
  });

/** The first is the active substance. */
export const ingredients = (...names) =>
  names.map((name, index) =>
    entry(`ingredient ${name}`, {
      resourceType: 'Ingredient',
      status: 'active',
      for: [ref('product')],
      role: concept(index ? 'Excipient' : 'Active'),
      substance: { code: { concept: concept(name) } },
    }),
  );
