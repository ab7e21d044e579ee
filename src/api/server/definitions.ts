import table from '#generated/api.json' with { type: 'json' };
import { lookUp } from '../../shared/collections.js';
import type { Definitions, Parameter } from '../model.js';

export const definitions = table as Definitions;

export const parameterOf = (type: string, name: string): Parameter | undefined =>
  lookUp(lookUp(definitions.parameters, type) ?? {}, name);
