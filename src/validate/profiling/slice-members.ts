// Answers FHIRPath's slice(), which an invariant may ask before the walk has reached the sliced element.
import { cached } from '../../shared/collections.js';
import type { Json } from '../walk/context.js';
import type { Scope, SliceMembers } from '../walk/scope.js';
import { Walker } from '../walk/walker.js';
import type { ProfileNode } from './profile-model.js';

const ignore = (): undefined => undefined;

const sliceNames = (node: ProfileNode, prefix = ''): string[] => [
  ...[...node.children.values()].flatMap((child) => sliceNames(child)),
  ...[...node.slices].flatMap(([name, slice]) => [prefix + name, ...sliceNames(slice, `${prefix}${name}/`)]),
];

function findMembers(root: ProfileNode, scope: Scope): SliceMembers {
  const { resource, rootResource, resourcePlace } = scope;
  const sliceMembers: SliceMembers = new Map(
    sliceNames(root).map((name) => [name, { values: new Set(), isSure: true }]),
  );
  const silent = { ...scope, withBase: false, report: ignore, unchecked: ignore, slicesOf: ignore, sliceMembers };
  new Walker([]).resource(resource, [root], resourcePlace, silent, resource !== rootResource);
  return sliceMembers;
}

/** Walks each resource at most once for each profile that is asked about. */
export function sliceFinder(): Scope['slicesOf'] {
  const known = new Map<Json, Map<ProfileNode, SliceMembers>>();
  return (url, scope) => {
    const profile = scope.registry.profile(url);
    if (!profile || profile.type !== scope.resource.resourceType) return undefined;
    const byProfile = cached(known, scope.resource, () => new Map<ProfileNode, SliceMembers>());
    return cached(byProfile, profile.root, () => findMembers(profile.root, scope));
  };
}
