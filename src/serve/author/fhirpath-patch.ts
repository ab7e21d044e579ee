// FHIRPath Patch: https://hl7.org/fhir/R5/fhirpatch.html
import { quoted, Refusal } from '../../api/server/outcome.js';
import { conform } from '../../fhir/conform.js';
import { jsonTypeOf, propertiesOf, type Property } from '../../fhir/definitions.js';
import { locate, type Step } from '../../fhir/fhirpath.js';
import { numberText, rememberNumber } from '../../fhir/numbers.js';
import type { Parameters, ParametersParameter as Part } from '../../fhir/types.js';
import { asArray, isRecord, lookUp } from '../../shared/collections.js';
import { messageOf } from '../../shared/errors.js';
import type { Sent } from './holdings.js';
import { checkLength, failedAt } from './patch.js';

type Json = Record<string, unknown>;

/** One value of an element. A primitive has its extensions in a `_` twin, and a decimal its digits as written. */
interface Item {
  value?: unknown;
  twin?: unknown;
  written?: string;
}

/** An object in the resource, and its R5 type. */
interface Owner {
  node: Json;
  type: string;
}

interface Place extends Owner {
  property: Property;
  index: number;
}

const PARTS: Record<string, string[]> = {
  add: ['path', 'name', 'value'],
  insert: ['path', 'index', 'value'],
  delete: ['path'],
  replace: ['path', 'value'],
  move: ['path', 'source', 'destination'],
};

function fail(message: string): never {
  throw new Error(message);
}

function itemsOf(node: Json, key: string): Item[] {
  const [values, twins] = [asArray(node[key]), asArray(node[`_${key}`])];
  return Array.from({ length: Math.max(values.length, twins.length) }, (_, index) => ({
    value: values[index],
    twin: twins[index],
    written: Array.isArray(node[key]) ? numberText(values, index) : numberText(node, key),
  }));
}

function setItems(node: Json, { key, element }: Property, items: Item[]): void {
  const [values, twins] = [items.map(({ value }) => value ?? null), items.map(({ twin }) => twin ?? null)];
  for (const [name, list] of Object.entries({ [key]: values, [`_${key}`]: twins }))
    if (list.some((item) => item !== null)) node[name] = element.array ? list : list[0];
    else Reflect.deleteProperty(node, name);
  for (const [index, { written }] of items.entries())
    if (written) rememberNumber(element.array ? values : node, element.array ? index : key, written);
}

/** A choice element has one property for each of its types. */
const propertiesNamed = (type: string, name: string): Property[] =>
  [...propertiesOf(type).values()].filter(({ key, element }) => element.name === name || key === name);

function ownerAt(root: Json, steps: Step[]): Owner {
  if (!steps.length) return { node: root, type: String(root.resourceType) };
  const { node, property, index } = placeAt(root, steps);
  const items = itemsOf(node, property.key);
  const item = items[index] ?? {};
  if (!property.primitive && isRecord(item.value))
    return { node: item.value, type: String(item.value.resourceType ?? property.type) };
  item.twin ??= {};
  setItems(node, property, items);
  return { node: item.twin as Json, type: 'Element' };
}

function placeAt(root: Json, steps: Step[]): Place {
  const { name, index } = steps.at(-1) ?? fail('The path must name an element, not the whole resource');
  const owner = ownerAt(root, steps.slice(0, -1));
  const property = propertiesNamed(owner.type, name).find(({ key }) => itemsOf(owner.node, key)[index]);
  return { ...owner, index, property: property ?? fail(`${owner.type} has no element ${quoted(name)}`) };
}

const givenIn = (part: Part): Property | undefined =>
  propertiesNamed('Parameters.parameter', 'value').find(({ key }) => key in part || `_${key}` in part);

/** A part as a value of the element `name`. */
function valueFor(type: string, name: string, part: Part): { property: Property; item: Item } {
  const options = propertiesNamed(type, name);
  const given = givenIn(part);
  if (!options.length) fail(`${type} has no element ${quoted(name)}`);
  if ([given, part.resource, part.part].filter(Boolean).length !== 1)
    fail(`Give ${quoted(name)} one of a value, a resource or parts`);
  const fits = (own: Property): boolean => {
    if (part.resource) return own.type === 'Resource';
    if (!given) return options.length === 1 && !own.primitive && own.type !== 'Resource';
    // Parameters cannot hold every type: a narrative comes as a string.
    const isAlike = own.primitive && given.primitive && jsonTypeOf(own.type) === jsonTypeOf(given.type);
    return own.type === given.type || (isAlike && !own.element.choice);
  };
  const property = options.find(fits) ?? fail(`${type}.${name} takes ${options.map((own) => own.type).join(', ')}`);
  if (given) return { property, item: itemsOf(part as unknown as Json, given.key)[0] ?? {} };
  const node: Json = {};
  for (const inner of part.part ?? []) add({ node, type: property.type }, inner.name, inner);
  return { property, item: { value: part.resource ?? node } };
}

function add({ node, type }: Owner, name: string, part: Part): void {
  const { property, item } = valueFor(type, name, part);
  const { element } = property;
  if (!element.array && propertiesNamed(type, element.name).some(({ key }) => itemsOf(node, key).length))
    fail(`${type}.${element.name} has a value already. Use "replace"`);
  setItems(node, property, [...itemsOf(node, property.key), item]);
}

/** An operation's type and parts, if they are just those that the type takes. */
function readOperation({ name, part: parts = [] }: Part, at: number): { type: string; parts: Map<string, Part> } {
  const byName = new Map(parts.map((part) => [part.name, part]));
  const type = plain(byName.get('type'));
  const wanted = lookUp(PARTS, type);
  const refusal = (rule: string): Refusal => new Refusal(400, 'structure', `Parameter ${at + 1} must ${rule}.`);
  if (name !== 'operation' || !wanted)
    throw refusal(`be an "operation" whose "type" is ${Object.keys(PARTS).join(', ')}`);
  if (parts.length !== wanted.length + 1 || !wanted.every((own) => byName.has(own)))
    throw refusal(`have the parts type, ${wanted.join(', ')}, once each, and no others`);
  return { type, parts: byName };
}

function plain(part: Part | undefined): string {
  const key = part && givenIn(part)?.key;
  return key ? String((part as unknown as Json)[key]) : '';
}

function perform(root: Json, type: string, parts: Map<string, Part>): void {
  const path = plain(parts.get('path'));
  const value = parts.get('value') ?? { name: 'value' };
  const found = locate(root, path);
  const [steps] = found;
  if (!steps) return type === 'delete' ? undefined : fail(`Nothing is at ${quoted(path)}`);
  const isOnList = type === 'insert' || type === 'move';
  if (!isOnList && found.length > 1) fail(`${found.length} elements are at ${quoted(path)}. Name one`);
  if (type === 'add') return add(ownerAt(root, steps), plain(parts.get('name')), value);

  const { node, type: ownerType, property, index } = placeAt(root, steps);
  const items = itemsOf(node, property.key);
  const isInList = (other: Step[]): boolean => {
    const place = placeAt(root, other);
    return place.node === node && place.property === property;
  };
  if (isOnList && !(property.element.array && found.length === items.length && found.every(isInList)))
    fail(`${quoted(path)} must name one whole list`);
  const position = (name: string, last: number): number => {
    const text = plain(parts.get(name));
    return /^\d+$/.test(text) && Number(text) <= last ? Number(text) : fail(`"${name}" must be from 0 to ${last}`);
  };
  const next = parts.has('value') ? valueFor(ownerType, property.element.name, value) : undefined;
  const last = items.length - 1;
  if (type === 'move') items.splice(position('destination', last), 0, ...items.splice(position('source', last), 1));
  else if (!next) items.splice(index, 1);
  else if (type === 'insert') items.splice(position('index', items.length), 0, next.item);
  else items[index] = next.item;
  // A choice element may change its type, and so its key.
  setItems(node, property, []);
  setItems(node, next?.property ?? property, items);
}

/** Changes `resource`, and gives the result without the elements that the patch has emptied. */
export function applyFhirPathPatch(resource: object, patch: Sent): Sent {
  const { parameter = [] } = conform(patch, (path) => {
    throw new Refusal(400, 'structure', `R5 has no place for the patch's ${quoted(path.join('.'))}.`);
  }) as Parameters;
  checkLength(parameter);
  for (const [index, { type, parts }] of parameter.map(readOperation).entries())
    try {
      perform(resource as Json, type, parts);
    } catch (error) {
      throw failedAt(index, messageOf(error));
    }
  return conform(resource as Json, (path) => {
    throw new Refusal(422, 'processing', `R5 has no place for what the patch puts at ${quoted(path.join('.'))}.`);
  }) as unknown as Sent;
}
