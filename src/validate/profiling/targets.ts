import { isRecord } from '../../shared/collections.js';
import { checkAggregation, checkTarget, type Obligation, resolveReference } from '../checks/references.js';
import { at, type Item, type Json, oneOf } from '../walk/context.js';
import type { Scope } from '../walk/scope.js';
import type { Conforms } from './discriminators.js';
import type { AllowedType } from './profile-model.js';

/** Checks where a reference leads. A Bundle entry that must meet one profile is handed back, to be told why it fails. */
export function checkTargets(
  { value, type, place: own }: Item,
  allowed: Partial<AllowedType>,
  scope: Scope,
  conforms: Conforms,
): Obligation | undefined {
  const node = type === 'CodeableReference' ? (value as Json).reference : value;
  if (!isRecord(node)) return undefined;
  const place = type === 'Reference' ? own : at(own, 'reference');
  if (allowed.aggregation) checkAggregation(node, allowed.aggregation, place, scope);
  const profiles = allowed.targets?.length ? checkTarget(node, allowed.targets, place, scope) : [];
  const [profile, second] = profiles;
  if (!profile || typeof node.reference !== 'string') return undefined;
  const target = node.reference.startsWith('#') ? undefined : scope.bundle?.find(node.reference, scope.rootResource)[0];
  if (target && !second) return { target, profile, place };
  const resource = resolveReference(node.reference, scope);
  const item = { value: resource, type: String(resource?.resourceType), place };
  const roots = profiles.flatMap((url) => scope.registry.profile(url)?.root ?? []);
  if (resource && !roots.some((root) => conforms(item, root))) {
    const message = `This reference leads to a resource that does not meet ${oneOf(roots.map(({ source }) => source))}.`;
    scope.report(place, 'reference-profile', message, "Name the profile in the target's meta.profile to see why.");
  }
  return undefined;
}
