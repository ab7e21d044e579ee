import type { Constraint } from '../../fhir/definitions.js';
import { compileFhirPath } from '../../fhir/fhirpath.js';
import { asArray, cached, isRecord } from '../../shared/collections.js';
import { resolveReference } from '../checks/references.js';
import { at, type Item, type Json, type Place, shown } from '../walk/context.js';
import { type Scope, strictness } from '../walk/scope.js';
import { type Footprint, footprintOf } from './footprint.js';

/** Checked in code elsewhere, because the library lacks htmlChecks(), or would walk the whole resource for each. */
const NATIVE = new Set(['ele-1', 'dom-3', 'ref-1', 'txt-1', 'txt-2']);
const REMEMBERED_RESULTS = 2000;

const HINTS: Record<string, string> = {
  'epi-packaging-identifier': "Add the pack's GTIN or national code, or turn this rule off.",
  'epi-authorisation-subject': 'Refer to the product instead, or turn this rule off.',
  'bdl-7': 'Give each entry its own fullUrl.',
  'bdl-9': 'Add Bundle.identifier with a system and a value.',
  'bdl-10': 'Add Bundle.timestamp.',
  'bdl-11': 'Move the Composition to the first entry.',
  'cmp-1': 'Give the section a text or subsections, or remove it.',
  'ext-1': 'Give the extension one value[x], or nested extensions, but not both.',
  'qty-3': 'Add the system of the unit, such as http://unitsofmeasure.org.',
  'per-1': 'Correct the start or the end.',
};

interface Memo {
  footprint?: Footprint;
  results: Map<string, boolean | undefined>;
}

const memos = new WeakMap<Constraint, Memo>();

/** Nothing when the result rests on a resource that is not in the file. */
function evaluate(
  { expression, needsResult, profileUrl }: Constraint,
  node: unknown,
  type: string,
  scope: Scope,
): boolean | undefined {
  const { resource, rootResource } = scope;
  let isComplete = true;
  const results = compileFhirPath(type, expression)(node, {
    resource,
    rootResource,
    profile: profileUrl,
    slice: (url, name) => {
      const members = scope.slicesOf(url, scope)?.get(name);
      return members?.isSure ? members.values : undefined;
    },
    resolve(reference) {
      const target = resolveReference(reference, scope);
      isComplete &&= target !== undefined;
      return target;
    },
  });
  if (results.length || !needsResult) return !results.includes(false);
  return isComplete ? false : undefined;
}

function holds(constraint: Constraint, node: unknown, type: string, scope: Scope): boolean | undefined {
  const { footprint, results } = cached(memos, constraint, () => ({
    footprint: footprintOf(constraint.expression),
    results: new Map(),
  }));
  if (!footprint || !isRecord(node)) return evaluate(constraint, node, type, scope);
  if (results.size > REMEMBERED_RESULTS) results.clear();
  return cached(results, type + footprint(node), () => evaluate(constraint, node, type, scope));
}

/** FHIRPath sees a primitive's extensions only through its holder, so one that has any is given a holder. */
export function checkPrimitiveInvariants(
  constraints: Constraint[],
  { value, twin, type, place }: Item,
  scope: Scope,
): void {
  if (!twin) return checkInvariants(constraints, value, type, place, scope);
  const key = `value${type.charAt(0).toUpperCase()}${type.slice(1)}`;
  const held = constraints.map((rule) => ({ ...rule, expression: `value.select(${rule.expression})` }));
  checkInvariants(held, { [key]: value ?? undefined, [`_${key}`]: twin }, 'Extension', place, scope);
}

export function checkInvariants(
  constraints: Constraint[] | undefined,
  node: unknown,
  type: string,
  place: Place | undefined,
  scope: Scope,
): void {
  for (const constraint of constraints ?? []) {
    const { key, severity, human, expression } = constraint;
    if (NATIVE.has(key)) continue;
    try {
      const verdict = holds(constraint, node, type, scope);
      if (verdict === undefined) scope.unchecked(`Invariant ${key}`);
      else if (!verdict)
        scope.report(
          place,
          key,
          `${human.replace(/\.$/, '')}.`,
          HINTS[key] ??
            (key.startsWith('type2-')
              ? "Add it, as the guide's checklist for Type 2 asks."
              : `Change it so that this holds: ${expression}`),
          severity,
        );
    } catch {
      scope.unchecked(`Invariant ${key}`);
    }
  }
}

const pointsAtContainer = (value: unknown): boolean =>
  value === '#' || (typeof value === 'object' && value !== null && Object.values(value).some(pointsAtContainer));

/** Ids, and dom-3, once the walk has gathered the resource's local references. */
export function checkContained(resource: Json, place: Place | undefined, scope: Scope): void {
  const ids = new Set<unknown>();
  asArray(resource.contained).forEach((inner, index) => {
    const id = isRecord(inner) ? inner.id : undefined;
    const here = at(at(place, 'contained'), index);
    if (id && ids.has(id))
      scope.report(
        at(here, 'id'),
        'duplicate-id',
        `Another contained resource has the id ${shown(id)}.`,
        'Give each its own id.',
      );
    if (!id && pointsAtContainer(inner))
      scope.report(at(here, 'id'), 'required', 'A contained resource needs "id".', 'Add it.', strictness(scope));
    ids.add(id);
    if (!isRecord(inner) || scope.localReferences.has(`#${String(inner.id)}`) || pointsAtContainer(inner)) return;
    const hint =
      inner.resourceType === 'Binary'
        ? 'Add an extension whose valueReference is "#" and its id, or remove it.'
        : 'Refer to it with "#" and its id, or remove it.';
    scope.report(here, 'dom-3', `Nothing in the resource refers to the contained ${shown(inner.id)}.`, hint);
  });
}
