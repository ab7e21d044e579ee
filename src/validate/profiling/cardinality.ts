import { oneOf, type Place, type Sink } from '../walk/context.js';
import type { ProfileNode } from './profile-model.js';

/** Checks how often an element occurs against what a profile allows. */
export function checkCardinality(
  count: number,
  rules: ProfileNode,
  { label, types }: { label: string; types: string[] },
  place: Place,
  sink: Sink,
): void {
  const { min = 0, max = Infinity, source } = rules;
  if (!count && min)
    sink.report(
      place,
      'required',
      `${source} needs "${label}".`,
      `Add it, as ${oneOf((rules.types?.map(({ code }) => code) ?? types).slice(0, 6))}.`,
    );
  else if (count < min)
    sink.report(
      place,
      'cardinality',
      `${source} needs at least ${min} of "${label}", but there are ${count}.`,
      'Add the rest.',
    );
  if (count > max)
    sink.report(
      place,
      'cardinality',
      max
        ? `${source} allows at most ${max} of "${label}", but there are ${count}.`
        : `${source} does not allow "${label}".`,
      max ? 'Remove the others.' : 'Remove it.',
    );
}
