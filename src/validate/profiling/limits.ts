// A profile's bounds on a value: its length, its form and its size.
import { isRecord } from '../../shared/collections.js';
import { convertUnit, UCUM } from '../checks/ucum.js';
import { type Item, type Json, shown, type Sink } from '../walk/context.js';
import type { ProfileNode } from './profile-model.js';

function quantityDifference(value: Json, limit: Json): number | undefined {
  if (typeof value.value !== 'number' || typeof limit.value !== 'number') return undefined;
  if (value.code === limit.code && value.system === limit.system) return value.value - limit.value;
  if (value.system !== UCUM || limit.system !== UCUM) return undefined;
  const converted = convertUnit(value.value, String(value.code), String(limit.code));
  return converted === undefined ? undefined : Number(converted.toPrecision(12)) - limit.value;
}

/** Negative when the value is below the limit, and nothing when the two cannot be compared. */
function difference({ value, type }: Item, limit: unknown): number | undefined {
  if (isRecord(value) && isRecord(limit)) return quantityDifference(value, limit);
  if (typeof value === 'number' || type === 'integer64') return Number(value) - Number(limit);
  if (typeof value !== 'string' || typeof limit !== 'string' || !/^(date|instant|time)/.test(type)) return undefined;
  if (value.includes('T') && limit.includes('T')) return Date.parse(value) - Date.parse(limit);
  const precision = Math.min(value.length, limit.length);
  const [own, other] = [value.slice(0, precision), limit.slice(0, precision)];
  return Number(own > other) - Number(own < other);
}

function checkBound(item: Item, limit: unknown, word: 'least' | 'most', source: string, sink: Sink): void {
  const gap = difference(item, limit);
  if (gap === undefined || Number.isNaN(gap)) sink.unchecked(`The limit ${shown(limit)} in ${source}`);
  else if (word === 'least' ? gap < 0 : gap > 0)
    sink.report(
      item.place,
      'range',
      `${shown(item.value)} is outside what ${source} allows.`,
      `Give at ${word} ${shown(limit)}.`,
    );
}

function matchesWhole(text: string, regex: string): boolean | undefined {
  try {
    return new RegExp(`^(?:${regex})$`, regex.includes('\\p{') ? 'u' : '').test(text);
  } catch {
    return undefined;
  }
}

export function checkLimits(item: Item, node: ProfileNode, sink: Sink): void {
  const { value, place } = item;
  const { minValue, maxValue, minLength, maxLength, regex, source } = node;
  if (minValue !== undefined) checkBound(item, minValue, 'least', source, sink);
  if (maxValue !== undefined) checkBound(item, maxValue, 'most', source, sink);
  if (typeof value === 'object' || !(minLength ?? maxLength ?? regex)) return;
  const text = String(value);
  const { length } = [...text];
  if (maxLength && length > maxLength)
    sink.report(
      place,
      'format',
      `The text has ${length} characters, more than ${source} allows.`,
      `Shorten it to ${maxLength}.`,
    );
  if (minLength && length < minLength)
    sink.report(
      place,
      'format',
      `The text has ${length} characters, fewer than ${source} needs.`,
      `Give at least ${minLength}.`,
    );
  const matches = !regex || matchesWhole(text, regex);
  if (matches === undefined) sink.unchecked(`The regex ${regex} in ${source}`);
  else if (!matches)
    sink.report(place, 'format', `${shown(value)} lacks the form that ${source} requires.`, `Make it match ${regex}.`);
}
