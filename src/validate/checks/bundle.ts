import { isResourceType } from '../../fhir/definitions.js';
import { asArray, connected, groupBy, isRecord } from '../../shared/collections.js';
import { epiTypeOf } from '../guides.js';
import { at, type Json, type Place, shown, type Sink } from '../walk/context.js';

export interface Entry {
  fullUrl?: string;
  resource: Json;
  place: Place;
}

const RESTFUL = /^(https?:\/\/.+\/)?([A-Z][A-Za-z]+)\/([A-Za-z0-9.-]{1,64})(\/_history\/[A-Za-z0-9.-]{1,64})?$/;
export const UUID = /^urn:uuid:[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

export const isAbsolute = (url: string): boolean => /^[a-z][a-z0-9+.-]*:/i.test(url);

/** The parts of a URL that names a resource on a server, or of a relative reference. */
export function restfulParts(url: string): { base?: string; type: string; id: string } | undefined {
  const [, base, type, id = ''] = RESTFUL.exec(url) ?? [];
  return isResourceType(type) ? { base, type, id } : undefined;
}

/** One Bundle's entries, resolved by FHIR's strict rules, and the links found between them. */
export class BundleScope {
  readonly entries: Entry[];
  readonly isDocument: boolean;
  /** 1, 2 or 3, for a document. */
  readonly documentType?: number;
  private readonly byUrl: Map<string | undefined, Entry[]>;
  private readonly byTypeAndId: Map<string, Entry[]>;
  private readonly byResource: Map<Json, Entry>;
  private readonly links: [Entry, Entry][] = [];

  constructor(bundle: Json, place: Place | undefined) {
    this.entries = asArray(bundle.entry).flatMap((entry, index) =>
      isRecord(entry) && isRecord(entry.resource)
        ? [
            {
              fullUrl: typeof entry.fullUrl === 'string' ? entry.fullUrl : undefined,
              resource: entry.resource,
              place: at(at(place, 'entry'), index),
            },
          ]
        : [],
    );
    this.isDocument = bundle.type === 'document';
    this.documentType = this.isDocument ? epiTypeOf(bundle) : undefined;
    this.byUrl = groupBy(this.entries, ({ fullUrl }) => fullUrl);
    this.byTypeAndId = groupBy(
      this.entries,
      ({ resource }) => `${String(resource.resourceType)}/${String(resource.id)}`,
    );
    this.byResource = new Map(this.entries.map((entry) => [entry.resource, entry]));
  }

  /** The entries that a reference made in `from` names. */
  find(reference: string, from: Json): Entry[] {
    const found = this.anyVersion(reference.replace(/\/_history\/[^/]+$|#.*$/, ''), from);
    const version = found.length > 1 ? /\/_history\/([^/#]+)/.exec(reference)?.[1] : undefined;
    return version ? found.filter(({ resource: { meta } }) => isRecord(meta) && meta.versionId === version) : found;
  }

  private anyVersion(url: string, from: Json): Entry[] {
    if (isAbsolute(url)) return this.byUrl.get(url) ?? [];
    const own = this.byResource.get(from)?.fullUrl ?? '';
    const base = restfulParts(own)?.base;
    if (base) return this.byUrl.get(base + url) ?? [];
    // As in HL7's validator and the guide's examples, Type/id from a urn:uuid address names the entry urn:uuid:id.
    if (own.startsWith('urn:')) {
      const named = this.byUrl.get(own.replace(/[^:]*$/, () => url.replace(/^.*\//, ''))) ?? [];
      // R5 itself gives such a reference no meaning, so outside a document a namesake of another type is not its target.
      const type = this.isDocument ? undefined : restfulParts(url)?.type;
      return type ? named.filter(({ resource }) => resource.resourceType === type) : named;
    }
    return own ? [] : (this.byTypeAndId.get(url) ?? []);
  }

  /** An entry that the reference was probably meant for. */
  nearMiss(reference: string): Entry | undefined {
    return this.byTypeAndId.get(reference.split('/').slice(-2).join('/'))?.[0];
  }

  link(from: Json, to: Entry): void {
    const source = this.byResource.get(from);
    if (source) this.links.push([source, to]);
  }

  /** Call once every reference has been seen. */
  check(sink: Sink): void {
    for (const entry of this.entries) checkFullUrl(entry, sink);
    const composition = this.entries.find(({ resource }) => resource.resourceType === 'Composition');
    if (!this.isDocument || !composition) return;
    for (const { resource, place } of connected(this.entries, this.links)
      .filter((group) => !group.includes(composition))
      .flat()) {
      const message = `This ${isResourceType(resource.resourceType) ? resource.resourceType : 'resource'} is not reachable from the Composition, by references in either direction.`;
      sink.report(place, 'bundle-unreachable', message, 'Link it to the product or the Composition, or remove it.');
    }
  }
}

function checkFullUrl({ fullUrl, resource: { resourceType, id }, place }: Entry, sink: Sink): void {
  if (!fullUrl) return;
  const report = (problem: string, hint: string): void =>
    sink.report(at(place, 'fullUrl'), 'bundle-full-url', `The fullUrl ${shown(fullUrl)} ${problem}.`, hint);
  const parts = restfulParts(fullUrl);
  if (!isAbsolute(fullUrl))
    report('is not an absolute URL', 'Write urn:uuid: before a UUID, or give the full address on a server.');
  else if (fullUrl.startsWith('urn:uuid:') && !UUID.test(fullUrl))
    report('is not a UUID', 'Write urn:uuid: and a UUID in lower case.');
  else if (parts && (parts.type !== resourceType || parts.id !== id)) {
    report(
      "looks like a server address, but does not end in the resource's type and id",
      typeof id === 'string' && isResourceType(resourceType)
        ? `End it in /${resourceType}/${id}.`
        : 'Give the resource that id.',
    );
  }
}
