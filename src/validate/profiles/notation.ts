// A compact way to write differentials. The result is an ordinary StructureDefinition, like one from a package.
import type { ElementDefinition, ElementDefinitionConstraint, StructureDefinition } from '../../fhir/types.js';
import { CORE_PROFILE } from '../profiling/profile.js';

export const GUIDE = 'http://hl7.org/fhir/uv/emedicinal-product-info';

/** A cardinality such as `1..*`, or any parts of an ElementDefinition. */
export type Rule = `${number}..${number | '*' | ''}` | Partial<ElementDefinition>;

/** Rules by element id, without the type's own name. The empty id is the root. */
export type Rules = Record<string, Rule | Rule[]>;

export const guideProfile = (id: string): string => `${GUIDE}/StructureDefinition/${id}`;
export const epi = (type: string): string => guideProfile(`${type}-uv-epi`);
export const core = (type: string): string => CORE_PROFILE + type;

function expand(rule: Rule): Partial<ElementDefinition> {
  if (typeof rule !== 'string') return rule;
  const [min, max] = rule.split('..');
  return { min: Number(min), max: max || undefined };
}

export function profile(url: string, type: string, ...groups: Rules[]): StructureDefinition {
  const element = groups
    .flatMap((rules) => Object.entries(rules))
    .flatMap(([id, parts]) =>
      [parts].flat().map((rule) => ({ id: id ? `${type}.${id}` : type, path: type, ...expand(rule) })),
    );
  return {
    resourceType: 'StructureDefinition',
    url,
    name: type,
    status: 'active',
    kind: 'resource',
    abstract: false,
    type,
    baseDefinition: core(type),
    differential: { element },
  };
}

/** The guide's own profile of a resource type. */
export const of = (type: string, ...rules: Rules[]): StructureDefinition => profile(epi(type), type, ...rules);

export const extension = (url: string, contexts: string[], ...rules: Rules[]): StructureDefinition => ({
  ...profile(url, 'Extension', ...rules),
  context: contexts.map((expression) => ({ type: 'element', expression })),
});

export const required = (...ids: string[]): Rules => Object.fromEntries(ids.map((id) => [id, '1..']));
export const forbidden = (...ids: string[]): Rules => Object.fromEntries(ids.map((id) => [id, '0..0']));

/** Identifiers that have a system and a value. */
export const complete = (...ids: string[]): Rules => required(...ids.flatMap((id) => [`${id}.system`, `${id}.value`]));

/** Concepts with exactly one coding, which has a system, a code and a display. */
export const coded = (...ids: string[]): Rules =>
  Object.assign(
    {},
    ...ids.map((id) => ({
      [`${id}.coding`]: '1..1',
      ...required(`${id}.coding.system`, `${id}.coding.code`, `${id}.coding.display`),
    })),
  ) as Rules;

export const to = (...targetProfile: string[]): Rule => ({ type: [{ code: 'Reference', targetProfile }] });
export const toConcept = (...targetProfile: string[]): Rule => ({
  type: [{ code: 'CodeableReference', targetProfile }],
});
export const only = (...codes: string[]): Rule => ({ type: codes.map((code) => ({ code })) });
export const conforming = (code: string, ...profiles: string[]): Rule => ({ type: [{ code, profile: profiles }] });
export const coding = (system: string, code: string): Rule => ({
  patternCodeableConcept: { coding: [{ system, code }] },
});

export function slicedBy(type: 'value' | 'type' | 'profile', path: string, rules: 'open' | 'closed' = 'open'): Rule {
  return { slicing: { discriminator: [{ type, path }], rules } };
}

export function invariant(
  key: string,
  human: string,
  expression: string,
  severity: ElementDefinitionConstraint['severity'] = 'error',
): Rule {
  return { constraint: [{ key, human, expression, severity }] };
}
