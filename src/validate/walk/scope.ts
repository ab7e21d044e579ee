import type { NarrativeParser } from '../../narrative/source.js';
import type { BundleScope } from '../checks/bundle.js';
import type { Links } from '../checks/links.js';
import type { Registry } from '../registry.js';
import type { Json, Place, Sink } from './context.js';

export type SliceMembers = Map<string, { values: Set<unknown>; isSure: boolean }>;

/** The resource that a value is in. */
export interface Scope extends Sink {
  registry: Registry;
  parser: NarrativeParser;
  links: Links;
  resource: Json;
  resourcePlace?: Place;
  /** The element ids met so far in the resource. */
  elementIds: Set<string>;
  /** The resource itself, or the one that contains it. */
  rootResource: Json;
  bundle?: BundleScope;
  /** Whether this walk also checks base R5, which is done once, or only a further profile. */
  withBase: boolean;
  /** The local references, such as `#figure`, that the root resource makes. */
  localReferences: Set<string>;
  /** The values that a profile puts in each of its slices, by name. Nothing when that cannot be found out. */
  slicesOf(profileUrl: string, scope: Scope): SliceMembers | undefined;
  /** Filled by the walk that answers `slicesOf`. */
  sliceMembers?: SliceMembers;
}

/** For faults of form that change nothing a reader sees: lenient when publishing, and strict when judging. */
export const strictness = ({ registry }: Scope): 'warning' | 'error' => (registry.guide ? 'warning' : 'error');
