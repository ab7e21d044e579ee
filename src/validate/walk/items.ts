import type { Property } from '../../fhir/definitions.js';
import { asArray, isRecord } from '../../shared/collections.js';
import { at, type Item, type Json, type Place, type Sink } from './context.js';

/** The occurrences of an element, including primitives that have only extensions. */
export function itemsOf(node: Json, { key, type, primitive }: Property, place: Place | undefined): Item[] {
  const given = node[key];
  const twins = primitive ? node[`_${key}`] : undefined;
  const here = at(place, key);
  const item = (value: unknown, twin: unknown, itemPlace: Place): Item => ({
    value,
    twin: isRecord(twin) ? twin : undefined,
    place: itemPlace,
    type: type === 'Resource' && isRecord(value) ? String(value.resourceType) : type,
  });
  if (!Array.isArray(given) && !Array.isArray(twins))
    return given === undefined && twins === undefined ? [] : [item(given, twins, here)];
  const [values, extras] = [asArray(given), asArray(twins)];
  return (extras.length > values.length ? extras : values).map((_, index) =>
    item(values[index], extras[index], at(here, index)),
  );
}

export const twinPlace = ({ parent, step }: Place): Place =>
  typeof step === 'number' && parent ? at(twinPlace(parent), step) : at(parent, `_${step}`);

export const reportOnlyId = ({ place }: Item, { key }: Property, sink: Sink): void =>
  sink.report(place, 'ele-1', `"${key}" has nothing but an id.`, 'Give it a value, or leave it out.');
