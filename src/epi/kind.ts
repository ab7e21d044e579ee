import type { Coding, Composition } from '../fhir/types.js';
import { lookUp } from '../shared/collections.js';
import { fold } from '../shared/text.js';
import type { Kind } from './model.js';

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

/** What documents of each kind are called, in folded text. */
export const KIND_WORDS: [Kind, RegExp][] = [
  [
    'smpc',
    /\b(smpc|spc|summary of product characteristics|ficha tecnica|resum[eo]n? d[ae]s? (las )?cara[ck]teristi\w+( d(el|o|u) \w+)?|fachinformation|zusammenfassung der merkmale( des arzneimittels)?|riassunto delle caratteristiche( del prodotto)?|samenvatting van de productkenmerken|produktresume|preparatomtale|valmisteyhteenveto)\b/,
  ],
  [
    'leaflet',
    /\b((package|patient( information)?) leaflet|leaflet|pil|prospecto?|folheto( informativo)?|notice|packungsbeilage|gebrauchsinformation|foglio illustrativo|bijsluiter|indlaegsseddel|pakningsvedlegg|bipacksedel|pakkausseloste|ulotka|pakendi infoleht)\b/,
  ],
  ['annex-ii', /\b(annexe?|anexo|anhang|allegato|bijlage|bilaga?) ii\b/],
  ['labelling', /\b(label?ling|etiquetado|etiquetage|rotulagem|etikettering|etikettierung|etichettatura|markning)\b/],
  ['prescribing-information', /\b(prescribing information|product monograph)\b/],
];

export const kindOfCodings = (codings: Coding[]): Kind | undefined =>
  codings.map(({ code }) => lookUp(BY_CODE, code?.trim())).find(Boolean);

export function kindOf({ type, section, title }: Composition): Kind {
  const codings = type?.coding ?? [];
  const byWords = (text: string | undefined): Kind | undefined =>
    KIND_WORDS.find(([, words]) => words.test(fold(text ?? '')))?.[0];
  const rootCode = section?.length === 1 ? section[0]?.code?.coding?.[0]?.code : undefined;
  return (
    kindOfCodings(codings) ??
    [type?.text, ...codings.map(({ display }) => display)].map(byWords).find(Boolean) ??
    lookUp(BY_ROOT_SECTION, rootCode) ??
    byWords(title) ??
    'other'
  );
}
