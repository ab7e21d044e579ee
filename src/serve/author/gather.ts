// Which of the resources that stand alone belong in a Composition's document.
import { quoted, Refusal } from '../../api/server/outcome.js';
import { propertiesOf } from '../../fhir/definitions.js';
import { linksIn } from '../../fhir/links.js';
import { type LocalTarget, localTarget, relativeReference } from '../../fhir/local-reference.js';
import { identifiersOf, identifierToken, typeAndId } from '../../fhir/references.js';
import type { FhirResource, Reference } from '../../fhir/types.js';
import { walkResource } from '../../fhir/walk.js';
import { asArray, cached, isRecord } from '../../shared/collections.js';
import { callAt, type Services } from './call.js';
import type { Holdings } from './holdings.js';
import { storeOver, WRITTEN_TYPES } from './live.js';

/** In an ePI these point to the product, so following references from the Composition would not find them. */
const POINTING_BACK: [type: string, parameter: string][] = [
  ['RegulatedAuthorization', 'subject'],
  ['PackagedProductDefinition', 'package-for'],
  ['AdministrableProductDefinition', 'form-of'],
  ['Ingredient', 'for'],
  ['ClinicalUseDefinition', 'subject'],
];

/** What points to a company or a substance belongs to other medicines too. */
const isProduct = (type: string): boolean => /(Product|Item)Definition$/.test(type);

/** Other versions are named by a document, but are no part of it. */
const isPart = (keys: readonly (string | number)[]): boolean => !keys.includes('relatesTo');

const incomplete = (reason: string): Refusal =>
  new Refusal(422, 'not-found', `The document would be incomplete. ${reason}`);

/** The references that have only an identifier, each with the types that it may lead to. */
function logicalReferencesIn(resource: FhirResource): { token: string; types: string[] }[] {
  const found: ReturnType<typeof logicalReferencesIn> = [];
  walkResource(resource, (node, parent, path) => {
    if (parent === 'Bundle' || !isPart(path)) return false;
    for (const [key, value] of Object.entries(node)) {
      const { type, element } = propertiesOf(parent).get(key) ?? {};
      if (type !== 'Reference' && type !== 'CodeableReference') continue;
      for (const item of asArray(value).filter(isRecord)) {
        const own = (type === 'Reference' ? item : (item.reference ?? {})) as Reference;
        const token = own.reference ? undefined : identifierToken(own.identifier);
        if (token) found.push({ token, types: own.type ? [own.type] : (element?.targets ?? []) });
      }
    }
    return true;
  });
  return found;
}

export class Gathering {
  /** By the relative reference that leads to each. Several may lead to one resource. */
  readonly found = new Map<string, FhirResource>();
  private readonly versions = new Map<string, FhirResource[]>();

  constructor(
    private readonly holdings: Holdings,
    private readonly services: Services,
  ) {}

  async from(composition: string): Promise<FhirResource[]> {
    const resources = new Set([await this.take({ address: composition }, true)]);
    for (const resource of resources) {
      const isDirect = resource.resourceType === 'Composition';
      for (const target of [...(await this.linkedFrom(resource)), ...(await this.pointingTo(resource))])
        resources.add(
          await this.take(target, isDirect).catch((error: unknown) => {
            throw error instanceof Refusal ? incomplete(error.message) : error;
          }),
        );
    }
    return [...resources];
  }

  /** The Composition chooses a product's version. A pack or a warning that names another adds no second product. */
  private async take(target: LocalTarget, isDirect: boolean): Promise<FhirResource> {
    const link = relativeReference(target);
    const versions = cached(this.versions, target.address, () => []);
    const isChosen = !isDirect && isProduct(target.address.split('/')[0] ?? '');
    let resource = this.found.get(link) ?? (isChosen ? versions[0] : undefined);
    if (!resource) {
      const read = (await this.services.read(this.holdings, callAt('GET', link))).resource as FhirResource;
      resource = versions.find(({ meta }) => meta?.versionId === read.meta?.versionId) ?? read;
      if (resource === read) versions.push(read);
    }
    this.found.set(link, resource);
    return resource;
  }

  private standingAlone(type: string, ids: string[]): LocalTarget[] {
    return ids.map((id) => ({ address: `${type}/${id}` })).filter(({ address }) => this.holdings.has(address));
  }

  /** A server that has moved to another port or name cannot tell its old address from another server's. */
  private local(link: string): LocalTarget | undefined {
    const target = localTarget(link, this.services.base);
    const end = typeAndId(link) ?? '';
    if (!target && this.holdings.has(end) && URL.canParse(link))
      throw incomplete(
        `${quoted(link)} is not this server's address. If it means ${end}, write that instead. ` +
          "If it means another server's resource, refer to that by its identifier.",
      );
    return target;
  }

  private async linkedFrom(resource: FhirResource): Promise<LocalTarget[]> {
    const targets = linksIn(resource).flatMap(({ link, kind, keys }) => {
      const isFollowed = kind === 'reference' || typeAndId(link)?.startsWith('Binary/');
      return (isFollowed && isPart(keys) ? this.local(link) : undefined) ?? [];
    });
    for (const { token, types } of logicalReferencesIn(resource)) {
      const matches: LocalTarget[] = [];
      for (const type of types.filter((own) => WRITTEN_TYPES.includes(own)))
        for (const { fields, ids } of await storeOver(this.holdings).column(type, 'identifier'))
          if (identifierToken({ system: fields[0], value: fields[1] }) === token)
            matches.push(...this.standingAlone(type, ids));
      if (new Set(matches.map(({ address }) => address)).size > 1)
        throw incomplete(`Several resources have the identifier ${quoted(token)}. Refer to one by its id.`);
      targets.push(...matches);
    }
    return targets;
  }

  private async pointingTo(resource: FhirResource): Promise<LocalTarget[]> {
    if (!isProduct(resource.resourceType)) return [];
    const address = `${resource.resourceType}/${resource.id}`;
    const tokens = identifiersOf(resource).flatMap((identifier) => identifierToken(identifier) ?? []);
    const isMeant = ([link = '', system, value]: string[]): boolean =>
      link
        ? (typeAndId(link) === address ? this.local(link) : localTarget(link, this.services.base))?.address === address
        : tokens.includes(identifierToken({ system, value }) ?? '');
    const targets: LocalTarget[] = [];
    for (const [type, parameter] of POINTING_BACK) {
      const cells = (await storeOver(this.holdings).column(type, parameter)).filter(({ fields }) => isMeant(fields));
      targets.push(...this.standingAlone(type, cells.flatMap(({ ids }) => ids).sort()));
    }
    return targets;
  }
}
