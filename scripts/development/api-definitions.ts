import type { SearchParameter, ValueSet } from 'fhir/r5.js';
import {
  type Definitions,
  INDEXED_TYPES,
  type Parameter,
  PARAMETER_TYPES,
  type ParameterType,
} from '../../src/api/model.js';
import { type ElementRule, keyOf, type TypeRule } from '../../src/fhir/definitions.js';

/** These need a server's own logic, or resources that no ePI has. */
const LEFT_OUT = ['_in', 'message', 'patient', 'section-code-text'];

/** By element, since R5 has the definitions of `relationship`'s two parts the wrong way round. */
const COMPONENT_TYPES: Record<string, ParameterType> = {
  code: 'token',
  valueCodeableConcept: 'token',
  target: 'reference',
  numerator: 'quantity',
  denominator: 'quantity',
  valueQuantity: 'quantity',
};

function componentOf({ expression }: { expression: string }): NonNullable<Parameter['components']>[number] {
  const keys = expression.split(' | ').map((path) => path.replace(/\.ofType\((\w+)\)$/, '$1'));
  const type = COMPONENT_TYPES[keys[0] ?? ''];
  if (!type) throw new Error(`Add the component ${expression} to COMPONENT_TYPES.`);
  return { type, keys };
}

const keysOf = (element: ElementRule): [string, string][] => element.types.map((type) => [keyOf(element, type), type]);

/** R5's search parameters and summary flags for the types that the API searches. */
export function apiDefinitions(
  all: SearchParameter[],
  types: Record<string, TypeRule>,
  valueSets: ValueSet[],
): Definitions {
  function implicitSystem(type: string, expression: string): string | undefined {
    let element: ElementRule | undefined;
    for (const name of expression.split('.').slice(1))
      element = types[element?.types[0] ?? type]?.elements.find((item) => item.name === name);
    return element?.types[0] === 'code'
      ? valueSets.find(({ url }) => url === element.valueSet)?.compose?.include[0]?.system
      : undefined;
  }

  const parametersOf = (type: string): [string, Parameter][] =>
    all.flatMap(({ code, base, type: declared, url, expression: whole = '', target, component }) => {
      const owner = (base as string[]).find((name) => name === type || name === 'Resource');
      const expression = whole
        .split(' | ')
        .filter((part) => new RegExp(`^\\(?${owner}\\.`).test(part))
        .join(' | ')
        .replace(/^Resource/, type);
      // The guide's servers search profiles as URIs.
      const kind = code === '_profile' ? 'uri' : PARAMETER_TYPES.find((name) => name === declared);
      if (!owner || !expression || !kind || LEFT_OUT.includes(code)) return [];
      const targets =
        kind === 'reference'
          ? INDEXED_TYPES.filter((name) => (target as string[] | undefined)?.includes(name))
          : undefined;
      const system = implicitSystem(type, expression);
      const column = code === 'phonetic' ? 'name' : undefined;
      const components = component?.map(componentOf);
      return [[code, { type: kind, definition: url, expression, targets, system, column, components }]];
    });

  const summaryOf = ({ elements }: TypeRule): [string, string][] =>
    elements
      .filter(({ summary, required }) => summary ?? required)
      .flatMap(keysOf)
      .map(([key, type]) => [key, type.includes('.') ? type : '']);

  const own = Object.entries(types).filter(([name]) => INDEXED_TYPES.includes(name.split('.')[0] ?? ''));
  return {
    parameters: Object.fromEntries(INDEXED_TYPES.map((type) => [type, Object.fromEntries(parametersOf(type))])),
    summaries: Object.fromEntries(own.map(([name, rule]) => [name, Object.fromEntries(summaryOf(rule))])),
    mandatory: Object.fromEntries(
      INDEXED_TYPES.map((type) => [
        type,
        (types[type]?.elements ?? [])
          .filter(({ required }) => required)
          .flatMap(keysOf)
          .map(([key]) => key),
      ]),
    ),
  };
}
