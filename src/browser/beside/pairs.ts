// Sets the sections of two translations against each other: by code, then number, then subject, and never by place.
import { groupBy } from '../../shared/collections.js';

export interface Part {
  code?: string;
  number?: string;
  /** The subjects that it adds to those above it. */
  about?: string;
  parent?: Part;
}

/** An empty side means that the other has no counterpart. */
export type Row<P> = [P[], P[]];

const ancestorsOf = ({ parent }: Part): Part[] => (parent ? [parent, ...ancestorsOf(parent)] : []);

/** Each paired section's counterpart, both ways. A key pairs two only when each side has it once. */
export function counterparts(left: Part[], right: Part[]): Map<Part, Part> {
  const found = new Map<Part, Part>();
  const pairIds = new Map<Part | undefined, number>();
  const scope = (part: Part): number | undefined => pairIds.get(ancestorsOf(part).find((above) => found.has(above)));
  const depth = (part: Part): number => ancestorsOf(part).filter(({ number }) => number).length;
  const keys: ((part: Part) => string | undefined)[] = [
    (part) => part.code && `${scope(part)} ${depth(part)} ${part.code} ${part.number}`,
    (part) => part.code && `${scope(part)} ${part.code}`,
    (part) => part.number && `${scope(part)} ${depth(part)} ${part.number}`,
    (part) => part.about && `${scope(part)} ${part.about}`,
  ];
  function pairBy(keyOf: (part: Part) => string | undefined): boolean {
    const free = (side: Part[]): Map<string | undefined, Part[]> =>
      groupBy(
        side.filter((part) => !found.has(part)),
        keyOf,
      );
    const [ours, theirs] = [free(left), free(right)];
    const before = found.size;
    for (const [key, [one, ...twins]] of ours) {
      const [other, ...otherTwins] = theirs.get(key) ?? [];
      if (!key || !one || !other || twins.length || otherTwins.length) continue;
      if (one.code && other.code && one.code !== other.code) continue;
      found.set(one, other).set(other, one);
      pairIds.set(one, found.size).set(other, found.size);
    }
    return found.size > before;
  }
  // Each pair narrows the search for those under it, so the keys are tried again.
  while (keys.some(pairBy));
  return found;
}

const isPlain = ({ code, number }: Part): boolean => !code && !number;

/** The unpaired parts straight after one that have neither code nor number, as far as its section goes. */
function plainRun<P extends Part>(side: P[], head: P, paired: Map<P, P>): P[] {
  const section = [head, ...ancestorsOf(head)].find((part) => !isPlain(part)) ?? head;
  const rest = side.slice(side.indexOf(head) + 1);
  const end = rest.findIndex((part) => !isPlain(part) || paired.has(part) || !ancestorsOf(part).includes(section));
  return end < 0 ? rest : rest.slice(0, end);
}

/** Takes both sides' sections in reading order, and gives each of them once, in the left side's order. */
export function rowsOf<P extends Part>(left: P[], right: P[]): Row<P>[] {
  const found = counterparts(left, right) as Map<P, P>;
  const rows: Row<P>[] = [];
  const rowOf = new Map<P, Row<P>>();
  function add(row: Row<P>, at: number): void {
    rows.splice(at, 0, row);
    for (const part of row.flat()) rowOf.set(part, row);
  }
  for (const part of left) {
    if (rowOf.has(part)) continue;
    const other = found.get(part);
    const [ours, theirs] = other ? [plainRun(left, part, found), plainRun(right, other, found)] : [[], []];
    // Plain subheadings are the pair's own text, unless one side has more of them, which the reader must be told.
    const isContinued = other && ours.length === theirs.length;
    add(
      isContinued
        ? [
            [part, ...ours],
            [other, ...theirs],
          ]
        : [[part], other ? [other] : []],
      rows.length,
    );
  }
  right.forEach((part, place) => {
    if (rowOf.has(part)) return;
    const previous = right[place - 1];
    add([[], [part]], rows.findIndex((row) => previous && row === rowOf.get(previous)) + 1);
  });
  return rows;
}
