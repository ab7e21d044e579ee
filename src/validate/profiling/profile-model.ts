import type { Constraint } from '../../fhir/definitions.js';
import type { StructureDefinition } from '../../fhir/types.js';

export interface AllowedType {
  code: string;
  profiles: string[];
  targets: string[];
  aggregation?: string[];
}

export interface Discriminator {
  type: string;
  path: string;
}

/** What a profile adds to base R5 at one element. */
export interface ProfileNode {
  /** The profile's name, for messages. */
  source: string;
  min?: number;
  max?: number;
  fixed?: unknown;
  pattern?: unknown;
  minValue?: unknown;
  maxValue?: unknown;
  minLength?: number;
  maxLength?: number;
  regex?: string;
  mustHaveValue?: boolean;
  /** The extensions that may stand in for a primitive's value. */
  valueAlternatives?: string[];
  isModifier?: boolean;
  types?: AllowedType[];
  valueSet?: string;
  extensibleSet?: string;
  /** What the profile demands here that is not checked. */
  unapplied: string[];
  constraints: Constraint[];
  /** By element name, without `[x]`. */
  children: Map<string, ProfileNode>;
  slicing?: { discriminators: Discriminator[]; closed: boolean; openAtEnd: boolean; ordered: boolean };
  slices: Map<string, ProfileNode>;
}

export interface Profile {
  name: string;
  type: string;
  root: ProfileNode;
  /** Where an extension may be used. */
  contexts?: StructureDefinition['context'];
  contextInvariants?: string[];
}
