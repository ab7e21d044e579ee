// Which version of the ePI guide a file follows, and which of its profiles apply where.
import { asArray, isRecord, lookUp } from '../shared/collections.js';
import { checklistUrl } from './profiles/checklist.js';
import { CLINICAL_USES } from './profiles/common.js';
import { epi, GUIDE, guideProfile } from './profiles/notation.js';

export const GUIDES = ['1.0.0', '1.1.0'] as const;
export type Guide = (typeof GUIDES)[number];

type Json = Record<string, unknown>;

export const claimsOf = ({ meta }: Json): string[] =>
  isRecord(meta) ? asArray(meta.profile).filter((url) => typeof url === 'string') : [];

const resourcesIn = ({ entry }: Json): Json[] =>
  asArray(entry).flatMap((item) => (isRecord(item) && isRecord(item.resource) ? [item.resource] : []));

function usesNewerGuide(resource: Json): boolean {
  if (
    claimsOf(resource).some(
      (url) => url.startsWith(GUIDE) && /-epi-type\d|List-uv-epi|undesirable-effect|\|(1\.1|2\.)/.test(url),
    )
  )
    return true;
  if (resource.resourceType === 'List') return JSON.stringify([resource.code, resource.extension]).includes(GUIDE);
  return resource.resourceType === 'Bundle' && resourcesIn(resource).some(usesNewerGuide);
}

/** 1.1.0 when the file uses a profile, code or extension that only it has; otherwise the published 1.0.0. */
export const inferGuide = (resource: Json): Guide => (usesNewerGuide(resource) ? '1.1.0' : '1.0.0');

/** The type that a document claims, or else the one that its content shows. */
export function epiTypeOf(bundle: Json): number {
  const claimed = claimsOf(bundle)
    .map((url) => /bundle-epi-type([123])/.exec(url)?.[1])
    .find(Boolean);
  const has = (...types: unknown[]): boolean =>
    resourcesIn(bundle).some(({ resourceType }) => types.includes(resourceType));
  return claimed
    ? Number(claimed)
    : has('ClinicalUseDefinition', 'MedicationKnowledge')
      ? 3
      : has('MedicinalProductDefinition')
        ? 2
        : 1;
}

/** The profiles that a resource must meet whether or not it claims them. `documentType` is that of the Bundle it is in. */
export function guideProfilesFor(resource: Json, guide: Guide, documentType: number | undefined): string[] {
  const { resourceType, type } = resource;
  if (resourceType === 'Bundle') {
    const isDocument =
      type === 'document' || (type !== 'searchset' && resourcesIn(resource)[0]?.resourceType === 'Composition');
    return !isDocument
      ? []
      : [guide === '1.0.0' ? epi('Bundle') : guideProfile(`bundle-epi-type${epiTypeOf(resource)}`)];
  }
  if (documentType === undefined) return resourceType === 'List' ? [epi('List')] : [];
  if (resourceType === 'ClinicalUseDefinition')
    return [epi(`ClinicalUseDefinition-${String(guide === '1.0.0' ? lookUp(CLINICAL_USES, String(type)) : type)}`)];
  return documentType > 1 ? [checklistUrl(String(resourceType))] : [];
}
