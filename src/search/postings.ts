// Which documents have a term, and where. The format is shared with the browser.
import { type Subject, TOPICS } from '../epi/topics.js';

// A posting's flags, from the lowest bit: topics, weight, other subjects, name, and the topics that it may be under.
// The commonest come first, as they then take the fewest bytes.
const WEIGHT_AT = TOPICS.length;
/** The counts at which a word gains weight. Each has a bit, so that joining two postings keeps the greater weight. */
const WEIGHT_FROM = [2, 8, 64];
const OTHERS = ['missed-dose', 'alcohol', 'children', 'breast-feeding'] as const;
const OTHERS_AT = WEIGHT_AT + WEIGHT_FROM.length;
const NAME_AT = OTHERS_AT + OTHERS.length;
export const IN_NAME = 1 << NAME_AT;

const BITS = Object.fromEntries([
  ...TOPICS.map((topic, index) => [topic, 1 << index]),
  ...OTHERS.map((subject, index) => [subject, 1 << (OTHERS_AT + index)]),
]) as Record<(typeof TOPICS | typeof OTHERS)[number], number>;

export const topicBit = (subject: Subject): number => BITS[subject];
export const subjectsIn = (flags: number): Subject[] =>
  [...TOPICS, ...OTHERS].filter((subject) => flags & BITS[subject]);

/** Moves topics' bits to where they say that a term only may be under them, which is enough to leave a document out. */
export const mayBeUnder = (topics: number): number => (topics & ((1 << TOPICS.length) - 1)) << (NAME_AT + 1);

export const weightBits = (count: number): number =>
  WEIGHT_FROM.reduce((bits, least, index) => (count >= least ? bits | (1 << (WEIGHT_AT + index)) : bits), 0);
/** From 0, for a word that stands once, to 3. */
export const weightIn = (flags: number): number =>
  WEIGHT_FROM.filter((_, index) => flags & (1 << (WEIGHT_AT + index))).length;

/** Ends the tail of a compound, so that only an open-ended term finds it. */
export const TAIL = '-';

/** Collects postings in one flat array and sorts them once, which is quicker than growing a list for each term. */
export class PostingsWriter {
  private readonly ids = new Map<string, number>();
  /** A term's id, a document and flags for each posting. */
  private rows = new Uint32Array(3 << 12);
  private length = 0;

  /** Documents must come in order. One may come twice. */
  post(term: string, document: number, flags: number): void {
    let id = this.ids.get(term);
    if (id === undefined) this.ids.set(term, (id = this.ids.size));
    if (this.length === this.rows.length) {
      const larger = new Uint32Array(2 * this.length);
      larger.set(this.rows);
      this.rows = larger;
    }
    this.rows[this.length++] = id;
    this.rows[this.length++] = document;
    this.rows[this.length++] = flags;
  }

  /** Writes each term's postings from its place in `ends` on, and moves that place. Without `bytes` it only measures. */
  private write(ends: Uint32Array, bytes?: Uint8Array): void {
    const { rows, length } = this;
    const lasts = new Uint32Array(ends.length);
    // Seven bits a byte.
    const add = (at: number, number: number): number => {
      for (; ; number >>>= 7) {
        if (bytes) bytes[at] = number > 127 ? (number & 127) | 128 : number;
        at++;
        if (number < 128) return at;
      }
    };
    for (let row = 0; row < length; row += 3) {
      const id = rows[row] ?? 0;
      const document = rows[row + 1] ?? 0;
      const flags = rows[row + 2] ?? 0;
      const at = add(ends[id] ?? 0, 2 * (document - (lasts[id] ?? 0)) + (flags ? 1 : 0));
      ends[id] = flags ? add(at, flags) : at;
      lasts[id] = document;
    }
  }

  finish(): [term: string, postings: Uint8Array][] {
    const sizes = new Uint32Array(this.ids.size);
    this.write(sizes);
    let total = 0;
    const starts = sizes.map((size) => (total += size) - size);
    const [ends, bytes] = [starts.slice(), new Uint8Array(total)];
    this.write(ends, bytes);
    return [...this.ids].map(([term, id]) => [term, bytes.subarray(starts[id], ends[id])]);
  }
}

/** A file is one line of JSON with its terms and the lengths of their postings, and then those postings. */
export type PostingsHead = [terms: string[], lengths: number[]];

/** Adds the flags of each document that has a fitting term to `found`. */
export function readPostings(file: Uint8Array, fits: (term: string) => boolean, found: Map<number, number>): void {
  let at = file.indexOf(10) + 1;
  const [terms, lengths] = JSON.parse(new TextDecoder().decode(file.subarray(0, at))) as PostingsHead;
  const next = (): number => {
    for (let number = 0, shift = 0; ; shift += 7) {
      const byte = file[at++] ?? 0;
      number |= (byte & 127) << shift;
      if (byte < 128) return number;
    }
  };
  terms.forEach((term, index) => {
    const end = at + (lengths[index] ?? 0);
    if (fits(term)) {
      for (let document = 0; at < end;) {
        const step = next();
        document += step >> 1;
        found.set(document, (found.get(document) ?? 0) | (step & 1 ? next() : 0));
      }
    }
    at = end;
  });
}
