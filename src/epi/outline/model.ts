import type { Subject } from '../topics.js';

/** Where a subheading stands in its section's narrative: the nth of `blocksOf`, and a run of that block's `piecesOf`. */
export interface Place {
  block: number;
  from: number;
  to: number;
}

/** A section, or a subheading in a section's narrative with what follows it. An outline lists them in reading order. */
export interface Part {
  /** Its anchor. */
  id: string;
  title?: string;
  /** The level of its heading; the page's own is 1. */
  level: number;
  /** The position in the outline of the part that holds it. */
  parent?: number;
  /** Its own first, then those that it inherits. */
  subjects: Subject[];
  /** What it is not known to be about, but may hold, because the document has it only in part or not recognisably. */
  mayCover: Subject[];
  /** It has no text, of its own or below, or only a placeholder. */
  isEmpty: boolean;
  /** Only a subheading has one. It belongs to the last section before it. */
  place?: Place;
}

/** A part while its file is being read. */
export interface ReadPart extends Part {
  /** Plain, without the title, and up to the next part of any rank. */
  text: string;
  /** `text` only stands in for text to come. */
  isPlaceholder: boolean;
}

/** A part while the outline is being worked out. */
export interface Branch extends Pick<ReadPart, 'id' | 'title' | 'level' | 'place' | 'text'> {
  code?: string;
  hasFigure: boolean;
  children: Branch[];
}

export const allBranches = (branches: Branch[]): Branch[] =>
  branches.flatMap((branch) => [branch, ...allBranches(branch.children)]);

/** The parts that hold a part, nearest first. */
export function ancestorsOf<P extends Part>({ parent }: P, outline: P[]): P[] {
  const above = parent === undefined ? undefined : outline[parent];
  return above ? [above, ...ancestorsOf(above, outline)] : [];
}
