import { cached, lookUp, once } from '../shared/collections.js';
import { generated } from '../shared/generated.js';

export interface Constraint {
  key: string;
  severity: 'error' | 'warning';
  human: string;
  expression: string;
  /** An empty result breaks a profile's invariant. R5's own leave an absent operand to other rules. */
  needsResult?: boolean;
  /** The profile that states it. */
  profileUrl?: string;
}

export interface ElementRule {
  /** Without `[x]`. */
  name: string;
  /** Type names. An inline (backbone) type is named by its path, such as `Composition.section`. */
  types: string[];
  choice?: boolean;
  required?: boolean;
  array?: boolean;
  /** Written as an attribute in XML. */
  attribute?: boolean;
  summary?: boolean;
  simpleQuantity?: boolean;
  /** Resource types that a reference may point to. */
  targets?: string[];
  /** A required binding. */
  valueSet?: string;
  constraints?: Constraint[];
}

export interface TypeRule {
  kind: 'primitive' | 'complex' | 'resource';
  abstract?: boolean;
  elements: ElementRule[];
  constraints?: Constraint[];
  pattern?: string;
}

/** An element under one of its JSON keys: `valueString` is the element `value` with the type `string`. */
export interface Property {
  key: string;
  element: ElementRule;
  type: string;
  primitive: boolean;
  /** The element's place in its type, which fixes the order in XML. */
  position: number;
}

const allTypes = once(() => generated<Record<string, TypeRule>>('types'));
const properties = new Map<string, Map<string, Property>>();

export const typeRule = (name: string): TypeRule | undefined => lookUp(allTypes(), name);

export function isResourceType(name: unknown): name is string {
  const rule = typeof name === 'string' ? typeRule(name) : undefined;
  return rule?.kind === 'resource' && !rule.abstract;
}

/** Whether a value of one type may stand where `wanted` is asked for. */
export const isOfType = (type: string, wanted: string): boolean =>
  type === wanted || ((wanted === 'Resource' || wanted === 'DomainResource') && isResourceType(type));

export const coreInvariantKeys = once(
  () =>
    new Set(
      Object.values(allTypes())
        .flatMap((type) => [type, ...type.elements])
        .flatMap(({ constraints = [] }) => constraints.map(({ key }) => key)),
    ),
);

export const resourceTypes = (): string[] => Object.keys(allTypes()).filter(isResourceType);

export const keyOf = (element: ElementRule, type: string): string =>
  element.choice ? element.name + type.charAt(0).toUpperCase() + type.slice(1) : element.name;

/** The properties of an R5 type by JSON key, in definition order. */
export function propertiesOf(typeName: string): Map<string, Property> {
  return cached(properties, typeName, () => {
    const all = (typeRule(typeName)?.elements ?? []).flatMap((element, position) =>
      element.types.map((type) => ({
        key: keyOf(element, type),
        element,
        type,
        position,
        primitive: typeRule(type)?.kind === 'primitive',
      })),
    );
    return new Map(all.map((property) => [property.key, property]));
  });
}

export function jsonTypeOf(primitive: string): 'boolean' | 'number' | 'string' {
  if (primitive === 'boolean') return 'boolean';
  return ['decimal', 'integer', 'positiveInt', 'unsignedInt'].includes(primitive) ? 'number' : 'string';
}
