import type { Kind } from '../../epi/model.js';
import type { Composition } from '../../fhir/types.js';
import { lookUp } from '../../shared/collections.js';
import { fold, releasedKey, releasedWords } from '../helpers.js';

/** What documents of each kind are called, in folded text. */
const KIND_WORDS: [Kind, RegExp][] = [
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

const FILLER = new Set(
  (
    `a all and annex anexo associated document documents electronic epi epis example for i ii iii b information informacion informacao ` +
    `informatie informazioni list master medicinal medicine name none null o of or para patient paciente patienten processed product products sections ` +
    `subject reference the title unknown untitled user usuario utilizador with el la del de l fur voor per till til anwender gebruiker utilisateur ` +
    `brugeren brukeren anvandaren tietoa potilaalle kayttajalle spanish english danish dutch swedish french german 1`
  ).split(' '),
);

const GENERIC = KIND_WORDS.map(([, words]) => new RegExp(words, 'g'));

export function kindIn(text: string | undefined): Kind | undefined {
  const folded = fold(text ?? '');
  return KIND_WORDS.find(([, words]) => words.test(folded))?.[0];
}

export const isSpecific = (name: string | undefined): name is string =>
  releasedWords(GENERIC.reduce((text, words) => text.replace(words, ' '), fold(name ?? ''))).some(
    (word) => !FILLER.has(word),
  );

export const isProductName = (name: string | undefined): name is string =>
  isSpecific(name) || !(/^(none|null|unknown|)$/.test(releasedKey(name ?? '')) || kindIn(name));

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

export function kindOf({ type, section, title }: Composition): Kind {
  const codings = type?.coding ?? [];
  const rootCode = section?.length === 1 ? section[0]?.code?.coding?.[0]?.code : undefined;
  return (
    codings.map(({ code }) => lookUp(BY_CODE, code?.trim())).find(Boolean) ??
    [type?.text, ...codings.map(({ display }) => display)].map(kindIn).find(Boolean) ??
    lookUp(BY_ROOT_SECTION, rootCode) ??
    kindIn(title) ??
    'other'
  );
}
