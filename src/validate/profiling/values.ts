import { isDeepStrictEqual } from 'node:util';
import { asArray, isRecord } from '../../shared/collections.js';
import { type Item, oneOf, shown, type Sink } from '../walk/context.js';
import { checkLimits } from './limits.js';
import type { ProfileNode } from './profile-model.js';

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

/** A primitive that has extensions and no value. */
function checkAbsent({ twin, place }: Item, node: ProfileNode, sink: Sink): void {
  const { mustHaveValue, valueAlternatives, fixed, pattern, children, source } = node;
  const hasAlternative = asArray(twin?.extension).some(
    (extension) => isRecord(extension) && valueAlternatives?.includes(String(extension.url)),
  );
  if (mustHaveValue || children.get('value')?.min || (fixed ?? pattern) !== undefined)
    sink.report(place, 'required', `${source} needs a value here, and not only extensions.`, 'Give it a value.');
  else if (valueAlternatives && !hasAlternative)
    sink.report(place, 'required', `${source} needs a value here.`, `Give one, or ${oneOf(valueAlternatives)}.`);
}

export function checkValue(item: Item, node: ProfileNode, sink: Sink): void {
  const { value, place } = item;
  const { fixed, pattern, source } = node;
  if (value === undefined || value === null) return checkAbsent(item, node, sink);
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
  checkLimits(item, node, sink);
  const ofValue = typeof value === 'object' ? undefined : node.children.get('value');
  if (ofValue?.max === 0) sink.report(place, 'cardinality', `${source} allows no value here.`, 'Remove it.');
  else if (ofValue) checkValue(item, ofValue, sink);
}
