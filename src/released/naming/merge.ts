import { distinct } from '../../shared/collections.js';

export function releasedMerge(names: string[]): string {
  const split = distinct(names)
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .map((name) => name.split(' '));
  const [first = []] = split;
  if (split.length < 2) return first.join(' ');
  // A name that already covers several strengths cannot be merged again.
  if (names.some((name) => /\d ?(\p{L}+), [\d.,]+ ?\1\b/u.test(name))) {
    return split.reduce((a, b) => (b.length > a.length ? b : a)).join(' ');
  }
  const shortest = Math.min(...split.map((words) => words.length));
  let [head, tail] = [0, 0];
  while (head < shortest - 1 && split.every((words) => words[head] === first[head])) head++;
  while (head + tail < shortest - 1 && split.every((words) => words.at(-1 - tail) === first.at(-1 - tail))) tail++;
  // Each number keeps its unit.
  if (tail && /\d$/.test(first.at(-1 - tail) ?? '')) tail--;
  const middles = split.map((words) => words.slice(head, words.length - tail).join(' '));
  return [...first.slice(0, head), middles.join(head ? ', ' : '; '), ...first.slice(first.length - tail)].join(' ');
}
