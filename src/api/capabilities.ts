import type { CapabilityStatement, CapabilityStatementRestResource } from '../fhir/types.js';
import { distinct } from '../shared/collections.js';
import { type Definitions, isStoredType, type Manifest, SEARCHED_TYPES } from './model.js';

type Resource = Omit<CapabilityStatementRestResource, 'type'> & { type: string };
type Rest = NonNullable<CapabilityStatement['rest']>[number];
type About = Pick<Manifest, 'title' | 'version' | 'date'>;

const interactions = (...codes: NonNullable<Resource['interaction']>[number]['code'][]): Resource['interaction'] =>
  codes.map((code) => ({ code }));

// Here and wherever the handler makes a resource, keys are in definition order, which the XML form relies on.
function statement(
  { title, version, date }: About,
  url: string | undefined,
  format: string[],
  rest: Omit<Rest, 'mode' | 'resource'> & { resource: Resource[] },
): CapabilityStatement {
  return {
    resourceType: 'CapabilityStatement',
    name: 'EpiCatalogue',
    title,
    status: 'active',
    date,
    kind: 'instance',
    software: { name: 'epi-catalogue', version },
    implementation: { description: title, url },
    fhirVersion: '5.0.0',
    format,
    rest: [{ mode: 'server', ...rest } as Rest],
  };
}

/** What works on a host that only serves files. */
export function staticCapabilities(about: About, url: string | undefined): CapabilityStatement {
  return statement(about, url, ['json'], {
    documentation: 'Static files. `bulk/manifest.json` lists NDJSON files of every current Bundle and List.',
    resource: ['Bundle', 'List'].map((type) => ({ type, interaction: interactions('read') })),
  });
}

function searchedResource(type: string, { parameters }: Definitions): Resource {
  const references = SEARCHED_TYPES.flatMap((source) =>
    Object.entries(parameters[source] ?? {}).map(([name, { targets = [] }]) => ({
      source,
      name: `${source}:${name}`,
      targets,
    })),
  );
  const includes = references
    .filter(({ source, targets }) => source === type && targets.length)
    .map(({ name }) => name);
  const reverse = references.filter(({ targets }) => targets.includes(type)).map(({ name }) => name);
  return {
    type,
    interaction: interactions(
      'read',
      'vread',
      'history-instance',
      ...(isStoredType(type) ? (['history-type'] as const) : []),
      'search-type',
    ),
    versioning: 'versioned',
    readHistory: true,
    conditionalRead: 'not-match',
    searchInclude: includes.length ? ['*', ...includes] : undefined,
    searchRevInclude: reverse.length ? reverse : undefined,
    searchParam: [
      ...Object.entries(parameters[type] ?? {}).map(([name, { definition, type: kind }]) => ({
        name,
        definition,
        type: kind,
      })),
      ...(type === 'Binary' ? [] : [{ name: '_text', type: 'string' as const }]),
      { name: '_content', type: 'string' },
      ...(reverse.length ? [{ name: '_has', type: 'special' as const }] : []),
    ],
  };
}

/** What the handler does. Resources of other types that documents hold can be read, so that references resolve. */
export function handlerCapabilities(
  manifest: Manifest,
  definitions: Definitions,
  url: string,
  canValidate: boolean,
): CapabilityStatement {
  const others = distinct(manifest.shards.flatMap(({ types }) => types))
    .filter((type) => !SEARCHED_TYPES.includes(type))
    .sort();
  return statement(manifest, url, ['json', 'xml'], {
    documentation: 'Read-only. Reads and searches give current documents; history and vread also give earlier ones.',
    security: { cors: true },
    resource: [
      ...SEARCHED_TYPES.map((type) => searchedResource(type, definitions)),
      ...others.map((type) => ({ type, interaction: interactions('read', 'vread', 'history-instance') })),
    ],
    interaction: [{ code: 'history-system' }],
    operation: canValidate
      ? [{ name: 'validate', definition: 'http://hl7.org/fhir/OperationDefinition/Resource-validate' }]
      : undefined,
  });
}
