import { typeRule } from '../../fhir/definitions.js';
import { withoutVersion } from '../../fhir/terminology.js';

export const CORE_PROFILE = 'http://hl7.org/fhir/StructureDefinition/';

export const nameOfCanonical = (url: string): string => withoutVersion(url).replace(/^.*\//, '');

/** Whether a URL names one of R5's own types, rather than a profile of one. */
export const isCoreType = (url: string): boolean =>
  url.startsWith(CORE_PROFILE) && typeRule(nameOfCanonical(url)) !== undefined;
