// Composition/$document, over resources that stand alone.
import { visitLinks } from '../../fhir/links.js';
import { localTarget, relativeReference } from '../../fhir/local-reference.js';
import type { Bundle, FhirResource } from '../../fhir/types.js';
import { sha256 } from '../../shared/hash.js';
import { guideProfilesFor, inferGuide } from '../../validate/guides.js';
import { callAt, type Services } from './call.js';
import { Gathering } from './gather.js';
import { addressOf, type Holdings } from './holdings.js';

const uuidOf = (name: string): string =>
  sha256(name).replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, 'urn:uuid:$1-$2-8$3-8$4-$5');

const addressOfResource = ({ resourceType: type, id = '' }: FhirResource): string => addressOf({ type, id });

/** Names that tell nothing of this server, and stay the same from one version of the document to the next. */
function publicUrls(resources: FhirResource[]): Map<FhirResource, string> {
  const taken = new Set<string>();
  return new Map(
    resources.map((resource) => {
      const address = addressOfResource(resource);
      const name = taken.has(address) ? `${address}/_history/${resource.meta?.versionId}` : address;
      taken.add(address);
      return [resource, uuidOf(`entry ${name}`)];
    }),
  );
}

/** A document that is to be stored goes on the site, so it must not have the authoring server's address. */
export async function assembleDocument(
  id: string,
  holdings: Holdings,
  services: Services,
  isPublic: boolean,
): Promise<Bundle> {
  const { base, read } = services;
  // A Composition inside a Bundle has its document already.
  if (!holdings.has(`Composition/${id}`))
    return (await read(holdings, callAt('GET', `Composition/${encodeURIComponent(id)}/$document`))).resource as Bundle;
  const gathering = new Gathering(holdings, services);
  const resources = await gathering.from(`Composition/${id}`);
  const urls = isPublic ? publicUrls(resources) : undefined;
  for (const resource of resources)
    visitLinks(resource, (link, kind, keys) => {
      const target = localTarget(link, base);
      if (!target) return isPublic && link.startsWith(base) ? link.slice(base.length) : undefined;
      const fragment = /#.*/.exec(link)?.[0] ?? '';
      const entry = keys.includes('relatesTo') ? undefined : gathering.found.get(relativeReference(target));
      const url = entry && kind !== 'narrative' ? urls?.get(entry) : undefined;
      const versionId = target.versionId && (entry?.meta?.versionId ?? target.versionId);
      return (url ?? relativeReference({ ...target, versionId })) + fragment;
    });
  const document = {
    resourceType: 'Bundle',
    language: resources[0]?.language,
    // The same for every version made from one Composition, as Bundle.identifier must be.
    identifier: { system: 'urn:ietf:rfc:3986', value: uuidOf(`Composition/${id}`) },
    type: 'document',
    timestamp: new Date().toISOString(),
    entry: resources.map((resource) => ({
      fullUrl: urls?.get(resource) ?? base + addressOfResource(resource),
      resource,
    })),
  } satisfies Bundle;
  const { resourceType, ...members } = document;
  return { resourceType, meta: { profile: guideProfilesFor(document, inferGuide(document), undefined) }, ...members };
}
