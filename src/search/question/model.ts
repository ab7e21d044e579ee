// What a reader's query is understood to ask. Shared with the browser.
import type { Kind } from '../../epi/model.js';
import type { Subject } from '../../epi/topics.js';
import type { Hit } from '../model.js';
import type { NameEntry } from '../names.js';
import type { Negation } from '../negation.js';

/** A name or a substance that the query mentions. */
export interface Medicine {
  /** The words that name it, as typed. */
  typed: string;
  /** All that fit those words equally well, such as each strength of a brand. None is preferred. */
  entries: NameEntry[];
  /** The strength or form that was typed with it: "150 mg", "pen". Empty if there was none. */
  narrowedBy: string;
  /** It matches only if the query is misspelt, so the page must say so. */
  corrected: boolean;
  /** Its current documents of every kind: those in the page's language, or else the others. */
  documents: Hit[];
}

export interface Understood {
  /** In the order typed. */
  medicines: Medicine[];
  /** The likeliest first. */
  subjects: Subject[];
  /** The words that gave the subjects, as typed. They are not among `words`. */
  subjectWords: string[];
  /** The kind of document, if the reader names one. */
  kind?: Kind;
  /** What is left, as typed. Every number that is no strength of a medicine is here. */
  words: string[];
  /** Quoted phrases, with their quotation marks. */
  phrases: string[];
  /** The X of "without X". */
  exclusions?: Negation['excluded'];
}
