// Words that any document has, as patterns. words.ts has the templates' own phrases.
import type { Kind } from '../model.js';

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

export const FILLER = new Set(
  (
    `a all and annex anexo associated document documents electronic epi epis example for i ii iii b information informacion informacao ` +
    `informatie informazioni list master medicinal medicine name none null o of or para patient paciente patienten processed product products sections ` +
    `subject reference the title unknown untitled user usuario utilizador with el la del de l fur voor per till til anwender gebruiker utilisateur ` +
    `brugeren brukeren anvandaren tietoa potilaalle kayttajalle spanish english danish dutch swedish french german 1`
  ).split(' '),
);
