// Tells whether an item has what one discriminator asks of a slice.
import { isOfType, isResourceType, propertiesOf } from '../../fhir/definitions.js';
import { asArray, cached, isRecord } from '../../shared/collections.js';
import { restfulParts } from '../checks/bundle.js';
import { isInValueSet } from '../checks/codes.js';
import { resolveReference } from '../checks/references.js';
import type { Item, Json, Place } from '../walk/context.js';
import type { Scope } from '../walk/scope.js';
import { isCoreType, nameOfCanonical } from './canonicals.js';
import type { Discriminator, ProfileNode } from './profile-model.js';
import { equalsFixed, matchesPattern } from './values.js';

/** Whether a value meets a profile's node, found by a walk whose findings are thrown away. */
export type Conforms = (item: Item, node: ProfileNode) => boolean;

/** `unknown` when it cannot be told offline, and nothing when the slice asks nothing. */
export type Verdict = boolean | 'unknown' | undefined;

export const allOf = (verdicts: Verdict[]): Verdict =>
  ([false, 'unknown', true] as const).find((verdict) => verdicts.includes(verdict));

const steps = new Map<string, string[]>();
const stepsOf = (path: string): string[] =>
  cached(steps, path, () => (path.match(/\w+\([^)]*\)|[$\w]+/g) ?? []).filter((step) => step !== '$this'));
const argumentOf = (step: string): string => /\('?([^')]*)'?\)/.exec(step)?.[1] ?? '';

const typed = (value: unknown, type: string, place: Place): Item => ({
  value,
  place,
  type: type === 'Resource' && isRecord(value) ? String(value.resourceType) : type,
});

/** Follows one step of the restricted FHIRPath that discriminators use. */
function follow({ value, type, place }: Item, step: string, scope: Scope): Item[] {
  if (step.startsWith('ofType(')) return type === argumentOf(step) ? [{ value, type, place }] : [];
  if (!isRecord(value)) return [];
  if (step === 'resolve()')
    return asArray(resolveReference(String(value.reference), scope)).map((target) => typed(target, 'Resource', place));
  if (step.startsWith('extension('))
    return asArray(value.extension)
      .filter((item) => (item as Json | null)?.url === argumentOf(step))
      .map((item) => typed(item, 'Extension', place));
  const properties = propertiesOf(type);
  return (properties.has(step) ? [step] : Object.keys(value)).flatMap((key) => {
    const property = properties.get(key);
    return property?.element.name === step ? asArray(value[key]).map((item) => typed(item, property.type, place)) : [];
  });
}

const profileRoots = (urls: string[] | undefined, scope: Scope): ProfileNode[] =>
  (urls ?? []).flatMap((url) => scope.registry.profile(url)?.root ?? []);

/** The definitions that apply one step further on: in the node, its required slices, and the profiles of its type. */
function descend(node: ProfileNode, step: string, scope: Scope): ProfileNode[] {
  if (step.startsWith('ofType('))
    return [node, ...[...node.slices.values()].filter(({ types }) => types?.[0]?.code === argumentOf(step))];
  if (step === 'resolve()')
    return profileRoots(
      node.types?.flatMap(({ targets }) => targets),
      scope,
    );
  const holders = [
    node,
    ...profileRoots(
      node.types?.flatMap(({ profiles }) => profiles),
      scope,
    ),
  ];
  if (step.startsWith('extension(')) {
    const url = argumentOf(step);
    const slices = holders.flatMap((holder) => [...(holder.children.get('extension')?.slices.values() ?? [])]);
    return slices.filter(
      (slice) => slice.types?.[0]?.profiles.includes(url) || slice.children.get('url')?.fixed === url,
    );
  }
  return holders
    .flatMap(
      ({ children }) =>
        children.get(step) ??
        [...children].filter(([name]) => /^[A-Z]/.test(name.replace(step, ''))).map(([, child]) => child),
    )
    .flatMap((child) => [child, ...[...child.slices.values()].filter(({ min }) => min)]);
}

/** Nothing when the slice sets no value on this path. */
function hasValue(items: Item[], node: ProfileNode, path: string[], scope: Scope, isSlice = false): Verdict {
  const { fixed, pattern, valueSet } = node;
  const [step, ...rest] = path;
  const given = fixed ?? pattern;
  if (node.max === 0 && !isSlice) return !items.length;
  if (given !== undefined && step) {
    const wanted = path.reduce<unknown[]>(
      (values, name) => values.flatMap((value) => (isRecord(value) ? asArray(value[name]) : [])),
      [given],
    );
    const actual = path.reduce((found, name) => found.flatMap((item) => follow(item, name, scope)), items);
    if (wanted.length) return wanted.every((value) => actual.some((item) => matchesPattern(item.value, value)));
  }
  if (!step) {
    if (given !== undefined)
      return items.some(({ value }) =>
        fixed === undefined ? matchesPattern(value, pattern) : equalsFixed(value, fixed),
      );
    if (!valueSet) return undefined;
    const members = items.map(({ value, type }) => isInValueSet(valueSet, value, type, scope));
    return members.includes(true) || (members.includes(undefined) && 'unknown');
  }
  const extension =
    step === 'url' && node.types?.[0]?.code === 'Extension' ? node.types[0].profiles[0]?.split('|')[0] : undefined;
  const next = items.flatMap((item) => follow(item, step, scope));
  if (extension) return next.some(({ value }) => value === extension);
  if (step === 'resolve()' && items.length && !next.length) return 'unknown';
  return allOf(descend(node, step, scope).map((inner) => hasValue(next, inner, rest, scope)));
}

export function fits(
  item: Item,
  slice: ProfileNode,
  { type, path }: Discriminator,
  scope: Scope,
  conforms: Conforms,
): Verdict {
  const route = stepsOf(path);
  if (type === 'value' || type === 'pattern') return hasValue([item], slice, route, scope, true);
  const items = route.reduce((found, step) => found.flatMap((inner) => follow(inner, step, scope)), [item]);
  const endsInReference = route.at(-1) === 'resolve()';
  const [node] = (endsInReference ? route.slice(0, -1) : route).reduce<ProfileNode[]>(
    (nodes, step) => nodes.flatMap((inner) => descend(inner, step, scope)),
    [slice],
  );
  if (type === 'exists') return node && (node.max === 0 ? !items.length : node.min ? items.length > 0 : undefined);
  const allowed = endsInReference
    ? node?.types
        ?.flatMap(({ targets }) => targets)
        .map((url) => ({ code: scope.registry.profile(url)?.type ?? url.replace(/^.*\//, ''), profiles: [url] }))
    : node?.types;
  if (!allowed || (type !== 'type' && type !== 'profile')) return undefined;
  if (endsInReference && !items.length) {
    const named = route.length === 1 && isRecord(item.value) ? restfulParts(String(item.value.reference)) : undefined;
    if (named && !allowed.some(({ code }) => isOfType(named.type, code))) return false;
    return named && type === 'type' ? true : 'unknown';
  }
  const verdicts = items.flatMap((found) =>
    allowed
      .filter(({ code }) => isOfType(found.type, code))
      .flatMap(({ profiles }): Verdict[] => {
        if (!profiles.length || (type === 'type' && !isResourceType(found.type))) return [true];
        return profiles.map((url) => {
          const profile = scope.registry.profile(url);
          if (!profile)
            return isCoreType(url) ? isOfType(found.type, nameOfCanonical(url)) : type === 'type' || 'unknown';
          return isOfType(found.type, profile.type) && (type === 'type' || conforms(found, profile.root));
        });
      }),
  );
  return verdicts.includes(true) || (verdicts.includes('unknown') && 'unknown');
}
