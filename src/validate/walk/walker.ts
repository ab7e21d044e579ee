import {
  type ElementRule,
  isResourceType,
  keyOf,
  propertiesOf,
  type Property,
  resourceTypes,
  typeRule,
} from '../../fhir/definitions.js';
import { asArray, cached, isRecord } from '../../shared/collections.js';
import { didYouMean } from '../../shared/suggest.js';
import { BundleScope } from '../checks/bundle.js';
import { checkBinding, isInValueSet } from '../checks/codes.js';
import { checkComplex, checkPrimitive } from '../checks/datatypes.js';
import { checkExtension, type Holder } from '../checks/extensions.js';
import type { Obligation } from '../checks/references.js';
import { checkShape, labelOf, presentKeys } from '../checks/shape.js';
import { checkContained, checkInvariants, checkPrimitiveInvariants } from '../invariants/invariants.js';
import { profilesOf, typeProfiles } from '../profiling/applicable.js';
import { checkCardinality } from '../profiling/cardinality.js';
import type { AllowedType, ProfileNode } from '../profiling/profile-model.js';
import { assignSlices } from '../profiling/slicing.js';
import { checkTargets } from '../profiling/targets.js';
import { checkValue } from '../profiling/values.js';
import { at, type Item, type Json, type Place, shown } from './context.js';
import { itemsOf, reportOnlyId, twinPlace } from './items.js';
import type { Scope } from './scope.js';

const NONE: ProfileNode[] = [];

/** The element that an item is an occurrence of. */
interface Within {
  property: Property;
  holder: Holder;
}

/** Walks a resource once, judging each value by base R5 and by every profile that reaches it. */
export class Walker {
  /** Profiles that references require of their targets. */
  readonly obligations: (Obligation & { scope: Scope })[] = [];
  /** The profiles that each resource has been checked against. */
  readonly applied = new Map<Json, Set<ProfileNode>>();
  private readonly verdicts = new Map<unknown, Map<ProfileNode, boolean>>();

  /** `always` names profiles that every resource of their type must meet. */
  constructor(private readonly always: string[]) {}

  resource(resource: Json, given: ProfileNode[], place: Place | undefined, outer: Scope, isContained = false): void {
    const type = resource.resourceType;
    if (!isResourceType(type)) {
      return outer.report(
        at(place, 'resourceType'),
        'type',
        `The resourceType ${shown(type)} is not an R5 resource.`,
        didYouMean(String(type), resourceTypes()) ?? 'Name an R5 resource type.',
      );
    }
    const own: Scope = { ...outer, resource, resourcePlace: place, elementIds: new Set() };
    const scope: Scope = isContained ? own : { ...own, rootResource: resource, localReferences: new Set() };
    const overlays = [
      ...new Set([...given, ...(scope.withBase ? profilesOf(resource, this.always, place, scope, isContained) : NONE)]),
    ];
    if (scope.withBase) this.applied.set(resource, new Set(overlays));
    const bundle = type === 'Bundle' ? new BundleScope(resource, place) : undefined;
    this.complex(resource, type, overlays, place, bundle ? { ...scope, bundle } : scope);
    if (!scope.withBase) return;
    bundle?.check(scope);
    if (!isContained) checkContained(resource, place, scope);
  }

  private complex(node: Json, type: string, overlays: ProfileNode[], place: Place | undefined, scope: Scope): void {
    if (scope.withBase) {
      checkShape(node, type, place, scope);
      checkInvariants(typeRule(type)?.constraints, node, type, place, scope);
      checkComplex(node, type, place, scope);
    }
    const deeper = overlays.length ? new Map<unknown, ProfileNode[][]>() : undefined;
    for (const overlay of overlays) {
      // A primitive's invariants are checked with its value.
      if (type !== 'Element') checkInvariants(overlay.constraints, node, type, place, scope);
      for (const what of overlay.unapplied) scope.unchecked(`${what} in ${overlay.source}`);
      if (deeper)
        for (const [name, child] of overlay.children) this.constrain(node, type, name, child, place, scope, deeper);
    }
    const properties = propertiesOf(type);
    const holder = { node, type };
    for (const written in node) {
      // A primitive is visited together with its `_` twin.
      const key = written.startsWith('_') && !(written.slice(1) in node) ? written.slice(1) : written;
      const property = properties.get(key);
      const nodes = deeper?.get(key);
      if (property && (scope.withBase || nodes))
        itemsOf(node, property, place).forEach((item, index) =>
          this.item(item, property, holder, nodes?.[index] ?? NONE, scope),
        );
    }
  }

  /** Applies a profile's rules for one element, and notes which of its nodes reach each occurrence. */
  private constrain(
    node: Json,
    type: string,
    name: string,
    rules: ProfileNode,
    place: Place | undefined,
    scope: Scope,
    deeper: Map<unknown, ProfileNode[][]>,
  ): void {
    const properties = propertiesOf(type);
    const named = properties.get(name);
    const element: ElementRule | undefined =
      named?.element ?? typeRule(type)?.elements.find((candidate) => candidate.name === name);
    if (!element) {
      const isValue = type === 'Element' && name === 'value';
      return isValue ? undefined : scope.unchecked(`The rules of ${rules.source} for "${name}", which ${type} lacks`);
    }
    const keys = presentKeys(node, element).filter((key) => !named || key === name);
    const count = keys.reduce((sum, key) => sum + asArray(node[key] ?? node[`_${key}`] ?? [null]).length, 0);
    const label = named ? name : labelOf(element);
    const here = at(place, keys[0] ?? label);
    checkCardinality(count, rules, { label, types: element.types }, here, scope);

    const [key = name] = keys;
    const property = properties.get(key);
    const items = property ? itemsOf(node, property, place) : [];
    const slices =
      rules.slices.size && (count || !rules.min)
        ? assignSlices(
            items,
            rules,
            { name: label, choice: element.choice, key: (itemType) => keyOf(element, itemType), place: here },
            scope,
            (item, root) => this.conforms(item, root, scope, property && { property, holder: { node, type } }),
          )
        : [];
    const reached = items.length ? cached(deeper, key, () => items.map(() => [])) : [];
    reached.forEach((nodes, index) => nodes.push(rules, ...asArray(slices[index])));
  }

  private conforms(item: Item, root: ProfileNode, scope: Scope, within?: Within): boolean {
    const { value, type, place } = item;
    const known = isRecord(value) ? cached(this.verdicts, value, () => new Map()) : new Map<ProfileNode, boolean>();
    return cached(known, root, () => {
      // Resources may refer to each other in a circle.
      known.set(root, true);
      let isValid = true;
      const silent: Scope = {
        ...scope,
        withBase: false,
        sliceMembers: undefined,
        report: (_place, _rule, _message, _hint, severity = 'error') => void (isValid &&= severity !== 'error'),
      };
      const pending = this.obligations.length;
      if (isResourceType(type) && isRecord(value))
        this.resource(value, [root], place, silent, asArray(scope.rootResource.contained).includes(value));
      else if (within?.property.type === type) this.item(item, within.property, within.holder, [root], silent);
      else if (isRecord(value)) this.complex(value, type, [root], place, silent);
      this.obligations.length = pending;
      return isValid;
    });
  }

  private targets(item: Item, allowed: Partial<AllowedType>, scope: Scope): void {
    const obligation = checkTargets(item, allowed, scope, (target, root) => this.conforms(target, root, scope));
    if (obligation) this.obligations.push({ ...obligation, scope });
  }

  private item(item: Item, property: Property, holder: Holder, nodes: ProfileNode[], scope: Scope): void {
    const { value, twin, type, place } = item;
    const { element, primitive } = property;
    const isAbsent = value === null || value === undefined || value === '';
    if (primitive ? isAbsent && !twin : !isRecord(value)) return;
    const isReference = type.endsWith('Reference') && property.type !== 'Resource';
    let overlays = nodes;
    for (const node of nodes)
      if (node.types)
        overlays = [
          ...overlays,
          ...typeProfiles(item, element, node, scope, (root) => this.conforms(item, root, scope, { property, holder })),
        ];
    for (const node of overlays) {
      checkValue(item, node, scope);
      if (node.valueSet) checkBinding(node.valueSet, value, type, place, scope);
      else if (node.extensibleSet && !isInValueSet(node.extensibleSet, value, type, scope))
        scope.unchecked(`The extensible binding ${node.extensibleSet} in ${node.source}`);
      if (primitive) checkPrimitiveInvariants(node.constraints, item, scope);
      if (isReference) this.targets(item, node.types?.find(({ code }) => code === type) ?? {}, scope);
      if (primitive && !twin && (node.children.size || node.unapplied.length))
        this.complex({}, 'Element', [node], place, { ...scope, withBase: false });
    }
    if (scope.withBase && !isAbsent) {
      if (element.valueSet) checkBinding(element.valueSet, value, type, place, scope);
      checkInvariants(element.constraints, value, type, place, scope);
      if (isReference) this.targets(item, element, scope);
      if (primitive) checkPrimitive(item, holder.node, scope);
    }
    if (twin) {
      if (isAbsent && twin.id && !twin.extension) reportOnlyId(item, property, scope);
      this.complex(twin, 'Element', overlays, twinPlace(place), scope);
    }
    if (primitive || !isRecord(value)) return;
    if (element.simpleQuantity && type === 'Quantity' && value.comparator)
      scope.report(at(place, 'comparator'), 'sqty-1', 'This quantity may not have a comparator.', 'Remove it.');
    if (property.type === 'Resource') return this.resource(value, overlays, place, scope, element.name === 'contained');
    if (value.id !== undefined && Object.keys(value).length === 1) reportOnlyId(item, property, scope);
    if (type === 'Extension' && scope.withBase)
      overlays = [...new Set([...overlays, ...checkExtension(value, holder, place, scope)])];
    this.complex(value, type, overlays, place, scope);
  }
}
