// The profiles that R5 itself publishes, such as those for vital signs.
import type { StructureDefinition } from '../../fhir/types.js';
import { asArray, isRecord, lookUp, once } from '../../shared/collections.js';
import { generated } from '../../shared/generated.js';
import type { Json } from '../walk/context.js';
import { CORE_PROFILE, isCoreType } from './canonicals.js';

const all = once(() => generated<Record<string, StructureDefinition>>('profiles'));

export const coreProfile = (url: string): StructureDefinition | undefined =>
  url.startsWith(CORE_PROFILE) && !isCoreType(url) ? lookUp(all(), url) : undefined;

const VITAL_SIGNS: Record<string, string> = {
  '85353-1': 'vitalspanel',
  '9279-1': 'resprate',
  '8867-4': 'heartrate',
  '2708-6': 'oxygensat',
  '8310-5': 'bodytemp',
  '8302-2': 'bodyheight',
  '9843-4': 'headcircum',
  '29463-7': 'bodyweight',
  '39156-5': 'bmi',
  '85354-9': 'bp',
};

/** R5 holds an Observation with one of these LOINC codes to its profile, claimed or not. */
export function coreProfilesFor({ resourceType, code }: Json): string[] {
  if (resourceType !== 'Observation' || !isRecord(code)) return [];
  return asArray(code.coding)
    .filter(isRecord)
    .flatMap((coding) => (coding.system === 'http://loinc.org' && lookUp(VITAL_SIGNS, String(coding.code))) || [])
    .map((name) => CORE_PROFILE + name);
}
