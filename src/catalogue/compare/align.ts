import { diffArrays } from 'diff';

/** A position in the old sequence, in the new one, or in both. */
export type Step = [before: number | undefined, after: number | undefined];

/** Diffing is quadratic in the number of edits. Past this many, the stretch is shown as replaced. */
const MAX_EDITS = 1500;
/** Pairing is quadratic too, so a long gap is paired in slices. */
const SLICE = 40;

const range = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, index) => from + index);

/** The positions of a longest common subsequence. */
export function commonPairs(before: string[], after: string[]): [number, number][] {
  // What only one side has cannot be common, and leaving it out makes unrelated texts cheap.
  const shared = (own: string[], other: Set<string>): number[] =>
    own.flatMap((key, index) => (other.has(key) ? [index] : []));
  const [left, right] = [shared(before, new Set(after)), shared(after, new Set(before))];
  const changes =
    diffArrays(
      left.map((index) => before[index]),
      right.map((index) => after[index]),
      { maxEditLength: MAX_EDITS },
    ) ?? [];
  const pairs: [number, number][] = [];
  let [x, y] = [0, 0];
  for (const { added, removed, count } of changes) {
    if (!added && !removed)
      for (let offset = 0; offset < count; offset++) pairs.push([left[x + offset] ?? 0, right[y + offset] ?? 0]);
    if (!added) x += count;
    if (!removed) y += count;
  }
  return pairs;
}

export interface Stretch {
  equal: boolean;
  before: number[];
  after: number[];
}

/** Cuts two sequences into alternating equal and differing stretches. */
export function stretches(before: string[], after: string[]): Stretch[] {
  const all: Stretch[] = [];
  let [x, y] = [0, 0];
  for (const [nextX, nextY] of [...commonPairs(before, after), [before.length, after.length] as const]) {
    if (nextX > x || nextY > y) all.push({ equal: false, before: range(x, nextX), after: range(y, nextY) });
    if (nextX === before.length) break;
    if (!all.at(-1)?.equal) all.push({ equal: true, before: [], after: [] });
    all.at(-1)?.before.push(nextX);
    all.at(-1)?.after.push(nextY);
    [x, y] = [nextX + 1, nextY + 1];
  }
  return all;
}

/** Pairs items in order for the greatest total likeness. A likeness of zero never pairs. */
export function pairByLikeness(before: number[], after: number[], likeness: (a: number, b: number) => number): Step[] {
  if (before.length * after.length > SLICE * SLICE * 4 && before.length > 1 && after.length > 1) {
    const [x, y] = [before.length >> 1, after.length >> 1];
    return [
      ...pairByLikeness(before.slice(0, x), after.slice(0, y), likeness),
      ...pairByLikeness(before.slice(x), after.slice(y), likeness),
    ];
  }
  const width = after.length + 1;
  const best = new Float64Array((before.length + 1) * width);
  const at = (x: number, y: number): number => best[x * width + y] ?? 0;
  for (let x = before.length - 1; x >= 0; x--) {
    for (let y = after.length - 1; y >= 0; y--)
      best[x * width + y] = Math.max(
        at(x + 1, y),
        at(x, y + 1),
        at(x + 1, y + 1) + likeness(before[x] ?? 0, after[y] ?? 0),
      );
  }
  const steps: Step[] = [];
  for (let [x, y] = [0, 0]; x < before.length || y < after.length;) {
    if (x < before.length && (y === after.length || at(x, y) === at(x + 1, y))) steps.push([before[x++], undefined]);
    else if (x === before.length || at(x, y) === at(x, y + 1)) steps.push([undefined, after[y++]]);
    else steps.push([before[x++], after[y++]]);
  }
  return steps;
}

/** The share of their words that two texts have in common, from 0 to 1. */
export function overlap(a: Set<string>, b: Set<string>): number {
  const [small, large] = a.size < b.size ? [a, b] : [b, a];
  let shared = 0;
  for (const word of small) if (large.has(word)) shared++;
  return shared ? (2 * shared) / (a.size + b.size) : 0;
}
