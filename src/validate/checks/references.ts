import { isResourceType } from '../../fhir/definitions.js';
import { asArray, distinct, isRecord } from '../../shared/collections.js';
import { isCoreType, nameOfCanonical } from '../profiling/canonicals.js';
import { at, type Json, oneOf, type Place, shown } from '../walk/context.js';
import type { Scope } from '../walk/scope.js';
import { type Entry, isAbsolute, restfulParts } from './bundle.js';

function containedTarget(reference: string, { rootResource, resource }: Scope): Json | undefined {
  if (reference === '#') return resource === rootResource ? undefined : rootResource;
  return asArray(rootResource.contained)
    .filter(isRecord)
    .find(({ id }) => id === reference.slice(1));
}

export function resolveReference(reference: string, scope: Scope): Json | undefined {
  return reference.startsWith('#')
    ? containedTarget(reference, scope)
    : scope.bundle?.find(reference, scope.rootResource)[0]?.resource;
}

/** A Reference's form, and whether it leads to exactly one resource. */
export function checkReference({ reference }: Json, parent: Place | undefined, scope: Scope): void {
  if (typeof reference !== 'string' || !reference) return;
  const place = at(parent, 'reference');
  if (reference.startsWith('#')) {
    scope.localReferences.add(reference);
    if (!containedTarget(reference, scope))
      scope.report(
        place,
        'ref-1',
        `No contained resource has the id of ${shown(reference)}.`,
        'Correct the id, or add the resource to "contained".',
      );
    return;
  }
  const isMalformed =
    /\s/.test(reference) ||
    (!isAbsolute(reference) &&
      !/^[A-Z][A-Za-z]+(\/[^/]+(\/_history\/[^/]+)?|\?[\w:.-]+=[^&]*(&[\w:.-]+=[^&]*)*)$/.test(reference));
  if (isMalformed)
    scope.report(
      place,
      'reference-format',
      `The reference ${shown(reference)} is not a URL, Type/id or #id.`,
      'Use the fullUrl of its target, or "#" and the id of a contained resource.',
    );
  const { bundle } = scope;
  const found = bundle?.find(reference, scope.rootResource) ?? [];
  if (found[0]) bundle?.link(scope.rootResource, found[0]);
  if (found.length > 1)
    scope.report(
      place,
      'reference-ambiguous',
      `The reference ${shown(reference)} fits ${found.length} entries.`,
      'Give each entry its own fullUrl and id.',
    );
  if (found.length) return;
  // An earlier version is, by its nature, in another Bundle. The Bundle's own signer need not be an entry.
  if (!bundle?.isDocument || parent?.step === 'resourceReference' || scope.resource.resourceType === 'Bundle')
    return isMalformed ? undefined : scope.unchecked('References to resources outside the file');
  const near = bundle.nearMiss(reference);
  // One mistake should not also make its target unreachable.
  if (near && near.fullUrl?.startsWith('urn:')) bundle.link(scope.rootResource, near);
  const hint = near
    ? `An entry has that type and id, but a relative reference starts from this entry's own fullUrl. Correct that fullUrl, or refer to ${shown(near.fullUrl)}.`
    : 'Add the resource to the Bundle, or use the fullUrl of an entry.';
  const mustBeInside =
    near || isMalformed || !/^https?:/.test(reference) || scope.resource.resourceType === 'Composition';
  scope.report(
    place,
    'reference-unresolved',
    `The reference ${shown(reference)} does not resolve in the Bundle.`,
    hint,
    mustBeInside ? 'error' : 'warning',
  );
}

/** An entry that a reference requires to meet a profile. */
export interface Obligation {
  target: Entry;
  profile: string;
  place: Place;
}

/** Checks a Reference against allowed targets (type names or profiles), and returns the profiles of which its target must meet one. */
export function checkTarget(node: Json, targets: string[], place: Place, scope: Scope): string[] {
  const typeOf = (target: string): string | undefined =>
    !target.includes('/') || isCoreType(target) ? nameOfCanonical(target) : scope.registry.profile(target)?.type;
  const reference = typeof node.reference === 'string' ? node.reference : '';
  const resource = reference ? resolveReference(reference, scope) : undefined;
  const actual = resource?.resourceType ?? restfulParts(reference)?.type ?? node.type;
  if (!isResourceType(actual)) return [];
  const stated = [node.type, restfulParts(reference)?.type].find((type) => isResourceType(type) && type !== actual);
  if (stated) {
    scope.report(
      at(place, stated === node.type ? 'type' : 'reference'),
      'reference-target',
      `The reference says ${String(stated)}, but leads to ${actual}.`,
      'Correct the type or the reference.',
    );
  }
  const types = targets.map(typeOf);
  if (types.includes('Resource')) return [];
  const fitting = targets.filter((_, index) => types[index] === actual);
  if (!fitting.length && types.includes(undefined)) scope.unchecked(`Profile ${targets[types.indexOf(undefined)]}`);
  else if (!fitting.length)
    scope.report(
      place,
      'reference-target',
      `The reference leads to ${actual}, which is not allowed here.`,
      `Refer to ${oneOf(distinct(types).sort())}.`,
      // An address only suggests the type of what it names. That is enough in an ePI, but FHIR alone asks for more.
      resource || node.type === actual || scope.registry.guide ? 'error' : 'warning',
    );
  return fitting.every((target) => scope.registry.profile(target)) ? fitting : [];
}

/** Whether a reference leads where a profile wants its target to be: contained, in the Bundle, or anywhere else. */
export function checkAggregation({ reference }: Json, modes: string[], place: Place, scope: Scope): void {
  if (typeof reference !== 'string') return;
  const actual = reference.startsWith('#')
    ? ['contained']
    : resolveReference(reference, scope)
      ? ['bundled', 'referenced']
      : ['referenced'];
  if (!actual.some((mode) => modes.includes(mode)))
    scope.report(
      place,
      'reference-target',
      `The target of this reference must be ${oneOf(modes)}.`,
      'Move the target.',
    );
}
