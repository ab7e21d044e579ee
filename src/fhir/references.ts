import { asArray, indexBy } from '../shared/collections.js';
import type { Bundle, BundleEntry, FhirResource, Identifier, Reference } from './types.js';

/** `system|value`, the form in which identifiers are compared. */
export function identifierToken(identifier: Identifier | undefined): string | undefined {
  const value = identifier?.value?.trim();
  return value ? `${identifier?.system?.trim() ?? ''}|${value}` : undefined;
}

export const identifiersOf = (resource: FhirResource): Identifier[] =>
  'identifier' in resource ? asArray<Identifier>(resource.identifier) : [];

/** The `Type/id` that a relative or absolute reference ends in. */
export const typeAndId = (reference: string): string | undefined =>
  /(?:^|\/)([A-Z][A-Za-z]+\/[^/]+?)(?:\/_history\/[^/]+)?$/.exec(reference)?.[1];

function keysOf({ fullUrl, resource }: BundleEntry): string[] {
  if (!resource) return [];
  return [
    ...(fullUrl ? [`url ${fullUrl}`, `path ${typeAndId(fullUrl) ?? fullUrl}`] : []),
    ...(resource.id ? [`id ${resource.resourceType}/${resource.id}`, `bare ${resource.id}`] : []),
    ...identifiersOf(resource).map((identifier) => `identifier ${identifierToken(identifier)}`),
  ];
}

export type ResourceOf<T extends FhirResource['resourceType']> = Extract<FhirResource, { resourceType: T }>;

/** Finds the resources of one Bundle, as leniently as real files need, but never by choosing among several. */
export class BundleIndex {
  readonly resources: FhirResource[];
  private readonly entries: Map<string, BundleEntry[]>;
  private readonly containers = new Map<FhirResource, FhirResource>();

  constructor(bundle: Bundle) {
    this.entries = indexBy(bundle.entry ?? [], keysOf);
    this.resources = (bundle.entry ?? []).flatMap(({ resource }) => {
      if (!resource) return [];
      const contained = containedIn(resource);
      for (const inner of contained) this.containers.set(inner, resource);
      return [resource, ...contained];
    });
  }

  all<T extends FhirResource['resourceType']>(type: T): ResourceOf<T>[] {
    return this.resources.filter((resource): resource is ResourceOf<T> => resource.resourceType === type);
  }

  /** The target of a reference made in `from`: by containment, fullUrl, type and id, or identifier. */
  resolve(reference: Reference | undefined, from: FhirResource, types?: string[]): FhirResource | undefined {
    const url = reference?.reference?.trim();
    const container = this.containers.get(from) ?? from;
    if (url === '#') return container;
    const [local, ...twins] = url ? containedIn(container).filter(({ id }) => id === url.replace(/^#/, '')) : [];
    if (twins.some((twin) => JSON.stringify(twin) !== JSON.stringify(local))) return undefined;
    if (url?.startsWith('#')) return local;
    const token = identifierToken(reference?.identifier);
    const relative = url && (typeAndId(url) ?? url);
    const keys = url
      ? [`url ${url}`, `id ${relative}`, `path ${relative}`, `bare ${url.replace(/^urn:uuid:/, '')}`]
      : [];
    const wanted = types ?? (reference?.type ? [reference.type] : undefined);
    for (const key of token ? [...keys, `identifier ${token}`] : keys) {
      const found = (this.entries.get(key) ?? []).filter(
        ({ resource }) => !wanted || wanted.includes(resource?.resourceType ?? ''),
      );
      if (found.length === 1) return found[0]?.resource;
    }
    return undefined;
  }

  resolveAs<T extends FhirResource['resourceType']>(
    type: T,
    reference: Reference | undefined,
    from: FhirResource,
  ): ResourceOf<T> | undefined {
    const target = this.resolve(reference, from, [type]);
    return target?.resourceType === type ? (target as ResourceOf<T>) : undefined;
  }
}

function containedIn(resource: FhirResource): FhirResource[] {
  return 'contained' in resource ? ((resource.contained ?? []) as FhirResource[]) : [];
}
