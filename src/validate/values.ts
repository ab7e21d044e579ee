import { isDeepStrictEqual } from 'node:util';
import { asArray, isRecord } from '../shared/collections.js';
import { type Place, shown, type Sink } from './context.js';
import type { ProfileNode } from './profile.js';

/** Whether a value has at least what a pattern has. */
export function matchesPattern(value: unknown, pattern: unknown): boolean {
  if (Array.isArray(pattern))
    return pattern.every((wanted) => asArray(value).some((item) => matchesPattern(item, wanted)));
  if (!isRecord(pattern)) return value === pattern;
  return isRecord(value) && Object.keys(pattern).every((key) => matchesPattern(value[key], pattern[key]));
}

export const equalsFixed = (value: unknown, fixed: unknown): boolean =>
  typeof fixed === 'object'
    ? isDeepStrictEqual(JSON.parse(JSON.stringify(value)), JSON.parse(JSON.stringify(fixed)))
    : value === fixed;

export function checkValue(
  value: unknown,
  { fixed, pattern, maxLength, source }: ProfileNode,
  place: Place,
  sink: Sink,
): void {
  if (fixed !== undefined && !equalsFixed(value, fixed))
    sink.report(
      place,
      'fixed-value',
      `${source} fixes this value, but it is ${shown(value)}.`,
      `Write ${JSON.stringify(fixed)}.`,
    );
  if (pattern !== undefined && !matchesPattern(value, pattern))
    sink.report(
      place,
      'pattern-value',
      `${shown(value)} lacks what ${source} requires.`,
      `Write ${JSON.stringify(pattern)}.`,
    );
  if (maxLength && typeof value === 'string' && value.length > maxLength)
    sink.report(
      place,
      'format',
      `The text has ${value.length} characters, more than ${source} allows.`,
      `Shorten it to ${maxLength}.`,
    );
}
