// What the search page is asked, and what it is given to show.
import type { Filters } from '../../search/facets.js';
import type { Hit } from '../../search/model.js';
import type { HitList } from './hit-list.js';
import type { HitElement } from './hits.js';

/** What the advanced form asks for. */
export interface Limits {
  filters: Filters;
  in: string;
  not: string;
}

export interface Row {
  hit: Hit;
  /** What it has in common with its neighbours. */
  heading?: string;
  /** It may lead to a pack's page, which cannot be read side by side. */
  isLinkOnly?: boolean;
  draw(): HitElement;
}

export interface Results {
  /** What the reader must know beside the count. */
  notes?(): string[];
  topic?: string;
  list?: HitList;
  save?(onStep: (left: number) => boolean): Promise<void>;
  names: Node[];
  summary(): string;
  /** At most so many rows can be had. */
  count(): number;
  rows(from: number, to: number): Promise<Row[]>;
}
