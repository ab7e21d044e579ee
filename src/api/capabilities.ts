import type { CapabilityStatement, CapabilityStatementRestResource } from '../fhir/types.js';
import { distinct, distinctBy } from '../shared/collections.js';
import { type BulkForm, type Definitions, type Manifest } from './model.js';
import { heldTypes, operationName, type Route, servesType } from './server/route.js';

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

const BULK_NOTES: Record<BulkForm, string> = {
  ndjson: '`bulk/manifest.json` lists NDJSON files of every current Bundle and List.',
  gzip: '`bulk/manifest.json` lists gzipped NDJSON files of every current Bundle and List.',
  none: 'There are no bulk files.',
};

/** What works on a host that only serves files. */
export function staticCapabilities(about: About, url: string | undefined, bulk: BulkForm): CapabilityStatement {
  return statement(about, url, ['json'], {
    documentation: `Static files. ${BULK_NOTES[bulk]}`,
    resource: ['Bundle', 'List'].map((type) => ({ type, interaction: interactions('read') })),
  });
}

function searchOf(type: string, { parameters }: Definitions, searched: string[]): Partial<Resource> {
  const references = searched.flatMap((source) =>
    Object.entries(parameters[source] ?? {}).map(([name, { targets = [] }]) => ({
      source,
      name: `${source}:${name}`,
      targets: targets.filter((target) => searched.includes(target)),
    })),
  );
  const includes = references
    .filter(({ source, targets }) => source === type && targets.length)
    .map(({ name }) => name);
  const reverse = references.filter(({ targets }) => targets.includes(type)).map(({ name }) => name);
  return {
    searchInclude: includes.length ? ['*', ...includes] : undefined,
    searchRevInclude: reverse.length ? reverse : undefined,
    searchParam: [
      ...Object.entries(parameters[type] ?? {}).map(([name, { definition, type: kind }]) => ({
        name,
        definition,
        type: kind,
      })),
      { name: '_text', type: 'string' },
      { name: '_content', type: 'string' },
      { name: '_filter', type: 'special' },
      ...(type === 'Bundle' ? [{ name: '_list', type: 'special' as const }] : []),
      ...(type === 'Composition'
        ? [
            { name: 'section-text', type: 'special' as const },
            { name: 'section-code-text', type: 'composite' as const },
          ]
        : []),
      ...(reverse.length ? [{ name: '_has', type: 'special' as const }] : []),
    ],
  };
}

function claimsOf(routes: Route[]): Pick<Resource, 'interaction' | 'operation'> {
  const interaction = distinct(routes.flatMap((route) => route.interactions ?? [])).map((code) => ({ code }));
  const operation = distinctBy(
    routes.flatMap((route) => (route.operation ? [{ name: operationName(route), definition: route.operation }] : [])),
    ({ name }) => name,
  );
  return {
    interaction: interaction.length ? (interaction as Resource['interaction']) : undefined,
    operation: operation.length ? operation : undefined,
  };
}

function resourceOf(type: string, routes: Route[], search: Partial<Resource>): Resource {
  const { interaction, operation } = claimsOf(routes);
  const isVersioned = interaction?.some(({ code }) => code === 'vread');
  return {
    type,
    interaction,
    versioning: isVersioned ? 'versioned' : 'no-version',
    readHistory: isVersioned,
    // The undefined keys keep their places for a server that writes.
    updateCreate: undefined,
    conditionalCreate: undefined,
    conditionalRead: 'not-match',
    conditionalUpdate: undefined,
    conditionalPatch: undefined,
    conditionalDelete: undefined,
    ...search,
    operation,
  };
}

/** What a table of routes does. Resources of other types that documents hold can be read, so that references resolve. */
export function handlerCapabilities(
  manifest: Manifest,
  definitions: Definitions,
  url: string,
  routes: Route[],
  cors: boolean,
): CapabilityStatement {
  const held = heldTypes(manifest);
  const typed = routes.filter(({ path }) => path.startsWith(':type'));
  const types = distinct([...held, ...typed.flatMap((route) => (route.types === 'any' ? [] : (route.types ?? [])))]);
  const routesOf = (type: string): Route[] => typed.filter((route) => servesType(route, type, held));
  const searched = types.filter((type) => routesOf(type).some((route) => route.interactions?.includes('search-type')));
  const { interaction, operation } = claimsOf(routes.filter((route) => !typed.includes(route)));
  return statement(manifest, url, ['json', 'xml'], {
    documentation: 'Read-only. Reads and searches give current documents; history and vread also give earlier ones.',
    security: { cors },
    resource: types.map((type) =>
      resourceOf(type, routesOf(type), searched.includes(type) ? searchOf(type, definitions, searched) : {}),
    ),
    interaction: interaction as Rest['interaction'],
    operation,
  });
}
