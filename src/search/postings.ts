// Which documents have a term, and where. The format is shared with the browser.
import { TOPICS } from '../epi/topics.js';

// A posting's flags are its topics' bits, and these.
export const REPEATED = 1 << TOPICS.length;
export const IN_NAME = REPEATED << 1;
/** Moves topics' bits to where they say that a term only may be under them, which is enough to leave a document out. */
export const mayBeUnder = (topics: number): number => topics << (TOPICS.length + 2);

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
