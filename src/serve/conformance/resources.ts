// The definitions that we work from, as FHIR resources. We hold only their compact form.
import { definitions } from '../../api/server/definitions.js';
import { operationName, type Route } from '../../api/server/route.js';
import type { TerminologyTables } from '../../fhir/terminology.js';
import type * as R5 from '../../fhir/types.js';
import { distinct, distinctBy, groupBy } from '../../shared/collections.js';
import { shortHash } from '../../shared/short-hash.js';
import { GUIDES } from '../../validate/guides.js';
import { GUIDE } from '../../validate/profiles/notation.js';
import { nameOfCanonical } from '../../validate/profiling/canonicals.js';

export type Held = R5.CodeSystem | R5.ValueSet | R5.SearchParameter | R5.OperationDefinition | R5.ImplementationGuide;
type Selection = TerminologyTables['valueSets'][string]['include'][number];

const meta = { tag: [{ system: 'http://terminology.hl7.org/CodeSystem/v3-ObservationValue', code: 'SUBSETTED' }] };
const PACKAGE = 'hl7.fhir.uv.emedicinal-product-info';
const some = <T>(items: T[] | undefined): T[] | undefined => (items?.length ? items : undefined);

/** An id is the last step of the URL. All but R5's own have a digest too, since many URLs end alike. */
function head(
  url: string,
  version?: string,
): { id: string; meta: R5.Meta; url: string; version?: string; name: string } {
  const last = nameOfCanonical(url).replace(/[^A-Za-z0-9.-]/g, '-');
  const isCore =
    /^http:\/\/hl7\.org\/fhir\/((ValueSet|SearchParameter|OperationDefinition)\/)?[A-Za-z0-9.-]{1,64}$/.test(url);
  const id = isCore ? last : `${last.slice(0, 48)}-${version ?? shortHash(url).toString(36)}`;
  const name = last.replace(/(?:^|[.-]+)(.?)/g, (_, first: string) => first.toUpperCase()).replace(/^(?![A-Z].)/, 'Id');
  return { id, meta, url, version, name };
}

/** Of two tables with one URL, the first counts, as it does in validation. */
const merged = <T>(tables: Record<string, T>[]): [string, T][] =>
  distinctBy(
    tables.flatMap((table) => Object.entries(table)),
    ([url]) => url,
  );

export const codeSystems = (tables: TerminologyTables[]): Held[] =>
  merged(tables.map(({ systems }) => systems)).map(([url, codes]) => ({
    resourceType: 'CodeSystem',
    ...head(url),
    status: 'unknown',
    content: 'complete',
    concept: some(Object.entries(codes).map(([code, display]) => ({ code, display }))),
  }));

const included = ({ system, codes, valueSets }: Selection): R5.ValueSetComposeInclude => ({
  system,
  concept: some(codes?.map((code) => ({ code }))),
  valueSet: some(valueSets),
});

export const valueSets = (tables: TerminologyTables[]): Held[] =>
  merged(tables.map((table) => table.valueSets)).map(([url, { include, exclude = [] }]) => ({
    resourceType: 'ValueSet',
    ...head(url),
    status: 'unknown',
    // Filters are not kept, and without them the definition would say something else.
    compose:
      include.length && ![...include, ...exclude].some(({ filtered }) => filtered)
        ? { include: include.map(included), exclude: some(exclude.map(included)) }
        : undefined,
  }));

export function searchParameters(): Held[] {
  const uses = Object.entries(definitions.parameters).flatMap(([base, parameters]) =>
    Object.entries(parameters).map(([code, parameter]) => ({ ...parameter, base, code })),
  );
  return distinctBy(uses, ({ definition }) => definition).flatMap(({ definition, code, type }) => {
    if (!definition) return [];
    const same = uses.filter((use) => use.definition === definition);
    const expression = distinct(same.map((use) => use.expression)).join(' | ') || undefined;
    return {
      resourceType: 'SearchParameter',
      ...head(definition),
      status: 'unknown',
      description: `The parameter ${code}, as this server evaluates it.`,
      code,
      base: same.map(({ base }) => base),
      type,
      expression,
      processingMode: expression && 'normal',
    } as R5.SearchParameter;
  });
}

export const operationDefinitions = (routes: Route[]): Held[] =>
  [...groupBy(routes, ({ operation }) => operation)].flatMap(([url, same]): Held[] => {
    if (!url || !same[0]) return [];
    const depths = same.map(({ path }) => path.split('/').length);
    return [
      {
        resourceType: 'OperationDefinition',
        ...head(url),
        status: 'unknown',
        kind: 'operation',
        code: operationName(same[0]),
        system: depths.includes(1),
        type: depths.includes(2),
        instance: depths.includes(3),
      },
    ];
  });

export const guides = (): Held[] =>
  GUIDES.map((version) => ({
    resourceType: 'ImplementationGuide',
    ...head(`${GUIDE}/ImplementationGuide/${PACKAGE}`, version),
    status: 'unknown',
    packageId: PACKAGE,
    fhirVersion: ['5.0.0'],
  }));
