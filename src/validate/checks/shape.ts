// Each R5 type becomes a zod schema for one level of an object. Descending is the walker's job.
import { z } from 'zod';
import { type ElementRule, jsonTypeOf, keyOf, propertiesOf, type Property, typeRule } from '../../fhir/definitions.js';
import { cached, isRecord, lookUp } from '../../shared/collections.js';
import { didYouMean } from '../../shared/suggest.js';
import { at, type Json, oneOf, type Place, shown, type Sink } from '../walk/context.js';
import { exampleOf, primitiveSchema } from './primitives.js';

const object = z.custom((value) => isRecord(value) && Object.keys(value).length > 0);

interface Shape {
  /** By JSON key. An object has few of its type's many keys, so only those present are checked. */
  keys: Map<string, () => z.ZodType>;
  required: ElementRule[];
  choices: ElementRule[];
}

const shapes = new Map<string, Shape>();
const schemas = new Map<string, z.ZodType>();

function schemaOf(type: string, isPrimitive: boolean, isArray: boolean, nullable: boolean): () => z.ZodType {
  let schema: z.ZodType | undefined;
  return () =>
    (schema ??= cached(schemas, `${isPrimitive && type} ${isArray} ${nullable}`, () => {
      const item = isPrimitive ? primitiveSchema(type) : object;
      return isArray ? z.array(nullable ? item.nullable() : item).min(1) : item;
    }));
}

function compile(type: string): Shape {
  const keys: Shape['keys'] = new Map();
  for (const { key, element, type: valueType, primitive } of propertiesOf(type).values()) {
    keys.set(key, schemaOf(valueType, primitive, Boolean(element.array), primitive));
    if (primitive && !element.attribute) keys.set(`_${key}`, schemaOf('Element', false, Boolean(element.array), true));
  }
  const { elements = [], kind } = typeRule(type) ?? {};
  if (kind === 'resource') keys.set('resourceType', schemaOf('string', true, false, false));
  return {
    keys,
    required: elements.filter(({ required }) => required),
    choices: elements.filter(({ choice }) => choice),
  };
}

/** The keys under which an object holds an element. More than one is possible only for a choice. */
export function presentKeys(node: Json, element: ElementRule): string[] {
  if (!element.choice)
    return node[element.name] !== undefined || node[`_${element.name}`] !== undefined ? [element.name] : [];
  const keys = Object.keys(node)
    .map((key) => (key.startsWith('_') ? key.slice(1) : key))
    .filter((key) => key.startsWith(element.name));
  return [...new Set(keys)].filter(
    (key) =>
      element.types.includes(key.slice(element.name.length)) ||
      element.types.some((type) => keyOf(element, type) === key),
  );
}

export const labelOf = (element: ElementRule): string => (element.choice ? `${element.name}[x]` : element.name);

function reportUnknown(key: string, type: string, shape: Shape, place: Place, sink: Sink): void {
  const choice = shape.choices.find(({ name }) => key.startsWith(name));
  const suggestion = didYouMean(key, [...propertiesOf(type).keys()]);
  const hint =
    suggestion ??
    (choice && choice.types.length < 12
      ? `Use ${oneOf(choice.types.map((item) => keyOf(choice, item)))}.`
      : 'Remove it, or carry it in an extension.');
  sink.report(place, 'unknown-element', `${type} has no element ${shown(key)}.`, hint);
}

function reportValue(
  value: unknown,
  { key, element, type, primitive }: Property,
  isWhole: boolean,
  isTwin: boolean,
  place: Place,
  sink: Sink,
): void {
  const isEmpty = value === '' || value === null || (typeof value === 'object' && !Object.keys(value).length);
  if (isEmpty)
    return sink.report(place, 'ele-1', `"${key}" is empty: ${shown(value)}.`, 'Give it a value, or leave it out.');
  if (isWhole && element.array)
    return sink.report(
      place,
      'cardinality',
      `"${key}" must be an array, but is ${shown(value)}.`,
      'Put it in [ ], even when there is only one.',
    );
  if (isWhole && Array.isArray(value))
    return sink.report(
      place,
      'cardinality',
      `"${key}" may occur once, but is a list of ${value.length}.`,
      'Give one value, without [ ].',
    );
  if (!primitive || isTwin) {
    return sink.report(
      place,
      'type',
      `"${key}" must be an object of type ${type}, but is ${shown(value)}.`,
      `Write an object with elements such as ${oneOf([...propertiesOf(type).keys()].filter((name) => !/^(id|extension|modifierExtension)$/.test(name)).slice(0, 3)) || 'extension'}.`,
    );
  }
  const wanted = jsonTypeOf(type);
  if (typeof value !== wanted)
    return sink.report(
      place,
      'type',
      `"${key}" must be a ${wanted}, but is ${shown(value)}.`,
      `Write ${exampleOf(type)}, ${wanted === 'string' ? 'in' : 'without'} quotes in JSON.`,
    );
  sink.report(place, 'format', `${shown(value)} is not a valid ${type}.`, `Write ${exampleOf(type)}.`);
}

/** Checks one object's keys against base R5: unknown and missing elements, arrays, choices and primitive formats. */
export function checkShape(node: Json, type: string, place: Place | undefined, sink: Sink): void {
  const shape = cached(shapes, type, () => compile(type));
  for (const key in node) {
    const value = node[key];
    const schema = shape.keys.get(key)?.();
    if (!schema) {
      reportUnknown(key, type, shape, at(place, key), sink);
      continue;
    }
    const issues = schema.safeParse(value).error?.issues.map(({ path }) => path[0]) ?? [];
    const name = key.startsWith('_') ? key.slice(1) : key;
    // A null stands only opposite a value in the twin array.
    const gap = Array.isArray(value) ? value.indexOf(null) : -1;
    if (gap >= 0 && !lookUp((node[name === key ? `_${key}` : name] ?? {}) as Json, String(gap))) issues.push(gap);
    const property = issues.length ? propertiesOf(type).get(name) : undefined;
    for (const index of property ? issues : []) {
      const isItem = typeof index === 'number' && Array.isArray(value);
      if (property)
        reportValue(
          isItem ? value[index] : value,
          property,
          !isItem,
          name !== key,
          isItem ? at(at(place, key), index) : at(place, key),
          sink,
        );
    }
  }
  for (const element of shape.required) {
    if (!presentKeys(node, element).length)
      sink.report(
        at(place, labelOf(element)),
        'required',
        `${type} needs "${labelOf(element)}".`,
        `Add it, as ${oneOf(element.types.slice(0, 6))}.`,
      );
  }
  for (const element of shape.choices) {
    const [first, second] = presentKeys(node, element);
    if (second)
      sink.report(
        at(place, second),
        'choice',
        `"${first}" and "${second}" are forms of one element, and only one may be given.`,
        'Keep one.',
      );
  }
}
