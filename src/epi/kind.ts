import type { Coding, Composition } from '../fhir/types.js';
import { lookUp } from '../shared/collections.js';
import type { Kind } from './model.js';
import { kindIn } from './naming/specific.js';

/** Matched by code alone, because the same SPOR codes appear under many systems. */
const BY_CODE: Record<string, Kind> = {
  100000155532: 'smpc',
  100000155533: 'annex-ii',
  100000155534: 'labelling',
  100000155535: 'labelling',
  100000155536: 'labelling',
  100000155538: 'leaflet',
  100000155539: 'combined',
  200000017121: 'combined',
  '34391-3': 'prescribing-information',
  '34390-5': 'labelling',
  '42231-1': 'leaflet',
  '42230-3': 'leaflet',
  '59845-8': 'instructions',
  'jp-rx-package-insert': 'prescribing-information',
  'hc-product-monograph': 'prescribing-information',
  'jp-patient-drug-guide': 'leaflet',
  'hc-patient-medication-information': 'leaflet',
  'instructions-for-use': 'instructions',
  smpc: 'smpc',
  pil: 'leaflet',
  combined: 'combined',
  ifu: 'instructions',
};

const BY_ROOT_SECTION: Record<string, Kind> = {
  200000029791: 'smpc',
  200000029850: 'annex-ii',
  200000029861: 'labelling',
  200000029894: 'leaflet',
};

export const kindOfCodings = (codings: Coding[]): Kind | undefined =>
  codings.map(({ code }) => lookUp(BY_CODE, code?.trim())).find(Boolean);

export function kindOf({ type, section, title }: Composition): Kind {
  const codings = type?.coding ?? [];
  const rootCode = section?.length === 1 ? section[0]?.code?.coding?.[0]?.code : undefined;
  return (
    kindOfCodings(codings) ??
    [type?.text, ...codings.map(({ display }) => display)].map(kindIn).find(Boolean) ??
    lookUp(BY_ROOT_SECTION, rootCode) ??
    kindIn(title) ??
    'other'
  );
}
