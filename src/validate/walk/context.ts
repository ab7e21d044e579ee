import type { Path, Severity } from '../../fhir/findings.js';
import { shorten } from '../../shared/text.js';

export type Json = Record<string, unknown>;

/** A linked list, so that descending costs nothing until something is reported. */
export interface Place {
  parent?: Place;
  step: string | number;
}

/** One occurrence of an element. */
export interface Item {
  value: unknown;
  /** The id and extensions of a primitive, which JSON holds apart. */
  twin?: Json;
  type: string;
  place: Place;
}

export const at = (parent: Place | undefined, step: string | number): Place => ({ parent, step });

export function pathOf(place: Place | undefined): Path {
  const path: (string | number)[] = [];
  for (let here = place; here; here = here.parent) path.push(here.step);
  return path.reverse();
}

/** Where findings go. */
export interface Sink {
  report(place: Place | undefined, rule: string, message: string, hint: string, severity?: Severity): void;
  /** Notes something that cannot be judged offline. */
  unchecked(what: string): void;
}

/** A value as a message shows it. */
export const shown = (value: unknown): string =>
  shorten(JSON.stringify(typeof value === 'string' ? value.slice(0, 200) : value) ?? 'nothing', 120);

export const oneOf = (names: string[]): string =>
  names.length > 1 ? `${names.slice(0, -1).join(', ')} or ${names.at(-1)}` : (names[0] ?? '');
