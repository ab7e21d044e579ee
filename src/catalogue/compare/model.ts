import type { Run } from '../../narrative/inline.js';

/** A word, a number, a sign or a figure. */
export interface Token {
  /** Equal for tokens that mean the same. */
  key: string;
  /** Several, when emphasis changes within a word. */
  runs: Run[];
  /** The space or line break before it. */
  gap?: Run;
  /** Drawn before it at the edge of a change, to keep its order. */
  lead?: Run;
}

/** A block with either text or further blocks. */
export interface Block {
  /** Empty for loose text beside other blocks. */
  tag: string;
  attributes: Record<string, string>;
  /** Blocks can be compared only with their own sort: a row with a row, a lettered list with a lettered list. */
  sort: string;
  tokens?: Token[];
  /** An item's number, as it is drawn. */
  number?: string;
  /** For a list, the key of the sentence before it. */
  leadIn?: string;
  /** How many lists it stands in. */
  lists: number;
  children: Block[];
  key: string;
  vocabulary(): Set<string>;
}
