import type { Wordings } from '../wordings.js';

export const da: Wordings = {
  source: 'documents',
  headings: {
    indications: ['virkning og anvendelse', '(terapeutiske|) indikationer'],
    dosage: [
      'sådan (skal du tage|skal du bruge|tager du|bruger du|får du|gives|bliver du) *',
      'dosering (og *|)',
      'administration',
      'den (anbefalede|sædvanlige) dosis *',
    ],
    contraindications: ['kontraindikationer', '(tag|brug) ikke X', 'du må ikke (få|tage|bruge) X'],
    warnings: ['(særlige|) advarsler (og *|)', 'vær ekstra forsigtig *'],
    interactions: [
      'interaktion~ (med *|)',
      'brug af (anden medicin|andre lægemidler) *',
      '* sammen med (mad|drikke|alkohol) *',
    ],
    driving: ['trafik og *', '* evnen til at føre motorkøretøj *'],
    'side-effects': ['(mulige|andre|) bivirkninger'],
    overdose: ['overdosering', 'hvis * (taget|brugt|fået|tager|bruger|får) for (meget|mange) *'],
    'missed-dose': ['hvis * (glemt|glemmer) *'],
    ingredients: ['X indeholder *', 'kvalitativ og kvantitativ sammensætning', 'hjælpestof~ (som *|)'],
    storage: ['opbevaring', 'sådan (opbevarer du|skal du opbevare) *', 'særlige opbevaringsforhold'],
  },
  words: {
    pregnancy: ['graviditet', 'frugtbarhed', 'fertilitet', 'prævention'],
    'breast-feeding': ['amning'],
    children: ['børn', 'unge', 'pædiatrisk population'],
    alcohol: ['alkohol', 'ethanol'],
  },
  useIn: ['brug (til|hos|under)'],
  lookAlikes: ['* pakning~ indeholder *', '* udløbsdato~ *', '* (der|som|den) indeholder *'],
  placeholders: ['ikke tilgængelig', 'udfyldes (senere|)'],
};
