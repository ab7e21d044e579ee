// Which profiles apply to a resource, or to a value by its type.
import { type ElementRule, isOfType, isResourceType, keyOf } from '../../fhir/definitions.js';
import { claimsOf, guideProfilesFor } from '../guides.js';
import { at, type Item, type Json, oneOf, type Place } from '../walk/context.js';
import type { Scope } from '../walk/scope.js';
import { isCoreType, nameOfCanonical } from './canonicals.js';
import { coreProfilesFor } from './core-profiles.js';
import type { ProfileNode } from './profile-model.js';

export function profilesOf(
  resource: Json,
  always: string[],
  place: Place | undefined,
  scope: Scope,
  isContained: boolean,
): ProfileNode[] {
  const { registry, bundle } = scope;
  const implied = isContained
    ? []
    : [
        ...(registry.guide ? guideProfilesFor(resource, registry.guide, bundle?.documentType) : []),
        ...coreProfilesFor(resource),
        ...always,
      ];
  const claims = claimsOf(resource);
  return [...claims, ...implied].flatMap((url, index) => {
    const profile = registry.profile(url);
    const isClaimed = index < claims.length;
    if (isClaimed && !profile && !isCoreType(url)) scope.unchecked(`Profile ${url.slice(0, 200)}`);
    const type = profile?.type ?? (isCoreType(url) ? nameOfCanonical(url) : undefined);
    const fits = type !== undefined && isOfType(String(resource.resourceType), type);
    if (isClaimed && type && !fits) {
      scope.report(
        at(at(at(place, 'meta'), 'profile'), index),
        'profile',
        `${nameOfCanonical(url)} is a profile of ${type}, not of this resource.`,
        'Remove the claim.',
      );
    }
    return profile && fits ? [profile.root] : [];
  });
}

/** The root of the profile that a node's types name for an item. Of several, one must be met. */
export function typeProfiles(
  { type, place }: Item,
  element: ElementRule,
  { types = [], source }: ProfileNode,
  scope: Scope,
  conforms: (root: ProfileNode) => boolean,
): ProfileNode[] {
  const refuse = (allowed: string[]): ProfileNode[] => {
    scope.report(place, 'type', `${source} does not allow ${type} here.`, `Use ${oneOf(allowed)}.`);
    return [];
  };
  const isResource = isResourceType(type);
  const allowed = types.filter(({ code }) => isOfType(type, code));
  if (!allowed.length && (element.choice || isResource))
    return refuse(types.map(({ code }) => (element.choice ? keyOf(element, code) : code)));
  if (!allowed.length || allowed.some(({ profiles }) => !profiles.length)) return [];
  const urls = allowed.flatMap(({ profiles }) => profiles);
  if (urls.some((url) => isCoreType(url) && (!isResource || isOfType(type, nameOfCanonical(url))))) return [];
  const roots = urls.flatMap((url) => {
    const profile = scope.registry.profile(url);
    return profile && (!isResource || isOfType(type, profile.type)) ? [profile.root] : [];
  });
  const met = urls.length > 1 ? roots.find(conforms) : undefined;
  const missing = urls.find((url) => !isCoreType(url) && !scope.registry.profile(url));
  if (met) return [met];
  if (!missing) return roots.length ? roots.slice(0, 1) : refuse(urls.map(nameOfCanonical));
  if (type !== 'Extension') scope.unchecked(`Profile ${missing}`);
  return [];
}
