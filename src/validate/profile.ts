import type { Constraint } from '../fhir/definitions.js';
import { withoutVersion } from '../fhir/terminology.js';
import type { ElementDefinition, StructureDefinition } from '../fhir/types.js';
import { cached } from '../shared/collections.js';

export interface AllowedType {
  code: string;
  profiles: string[];
  targets: string[];
}

export interface Discriminator {
  type: string;
  path: string;
}

/** What a profile adds to base R5 at one element. */
export interface ProfileNode {
  /** The profile's name, for messages. */
  source: string;
  min?: number;
  max?: number;
  fixed?: unknown;
  pattern?: unknown;
  maxLength?: number;
  types?: AllowedType[];
  valueSet?: string;
  constraints: Constraint[];
  /** By element name, without `[x]`. */
  children: Map<string, ProfileNode>;
  slicing?: { discriminators: Discriminator[]; closed: boolean; ordered: boolean };
  slices: Map<string, ProfileNode>;
}

export interface Profile {
  name: string;
  type: string;
  root: ProfileNode;
  /** Where an extension may be used, when that is a plain list of elements. */
  contexts?: string[];
  /** A profile that this one builds on, but that is not loaded. */
  missingBase?: string;
}

export const CORE_PROFILE = 'http://hl7.org/fhir/StructureDefinition/';

export const nameOfCanonical = (url: string): string => withoutVersion(url).replace(/^.*\//, '');

const emptyNode = (source: string): ProfileNode => ({
  source,
  constraints: [],
  children: new Map(),
  slices: new Map(),
});

function nodeAt(root: ProfileNode, id: string): ProfileNode {
  let node = root;
  for (const step of id.split('.').slice(1)) {
    const [name = '', slice] = step.split(':');
    node = cached(node.children, name.replace('[x]', ''), () => emptyNode(root.source));
    for (const part of slice?.split('/') ?? []) node = cached(node.slices, part, () => emptyNode(root.source));
  }
  return node;
}

const choiceValue = (element: ElementDefinition, prefix: string): unknown =>
  Object.entries(element).find(([key]) => key.startsWith(prefix))?.[1];

function apply(node: ProfileNode, element: ElementDefinition): void {
  const { min, max, maxLength, type, binding, slicing, constraint = [] } = element;
  node.min = min ?? node.min;
  node.max = max === undefined || max === '*' ? node.max : Number(max);
  node.maxLength = maxLength ?? node.maxLength;
  node.fixed = choiceValue(element, 'fixed') ?? node.fixed;
  node.pattern = choiceValue(element, 'pattern') ?? node.pattern;
  if (type)
    node.types = type.map(({ code, profile = [], targetProfile = [] }) => ({
      code,
      profiles: profile,
      targets: targetProfile,
    }));
  if (binding?.strength === 'required') node.valueSet = binding.valueSet;
  if (slicing)
    node.slicing = {
      discriminators: slicing.discriminator ?? [],
      closed: slicing.rules === 'closed',
      ordered: slicing.ordered === true,
    };
  // A snapshot repeats R5's own invariants, which are checked anyway.
  for (const { key, severity, human, expression = '', source } of constraint) {
    if (!source?.startsWith(CORE_PROFILE) && !node.constraints.some((known) => known.key === key))
      node.constraints.push({ key, severity, human, expression });
  }
}

/** Folds a StructureDefinition, and the profiles that it derives from, into one tree. */
export function compileProfile(
  definition: StructureDefinition,
  find: (url: string) => StructureDefinition | undefined,
): Profile {
  const name = nameOfCanonical(definition.url);
  const chain = new Set([definition]);
  let missingBase: string | undefined;
  for (const { baseDefinition } of chain) {
    const base = baseDefinition ? find(baseDefinition) : undefined;
    if (base) chain.add(base);
    else if (!baseDefinition?.startsWith(CORE_PROFILE)) missingBase = baseDefinition;
  }
  const root = emptyNode(name);
  for (const { differential, snapshot, baseDefinition } of [...chain].reverse()) {
    const elements =
      (missingBase && baseDefinition === missingBase ? (snapshot ?? differential) : (differential ?? snapshot))
        ?.element ?? [];
    for (const element of elements)
      apply(
        nodeAt(root, element.id ?? (element.sliceName ? `${element.path}:${element.sliceName}` : element.path)),
        element,
      );
  }
  const isPlain = definition.context?.every(
    ({ type, expression }) =>
      type === 'element' && !/^(Element|Resource|DomainResource|BackboneElement)$/.test(expression),
  );
  return {
    name,
    type: definition.type,
    root,
    contexts: isPlain ? definition.context?.map(({ expression }) => expression) : undefined,
    missingBase,
  };
}
