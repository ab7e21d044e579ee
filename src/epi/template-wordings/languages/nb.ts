import type { Wordings } from '../wordings.js';

export const nb: Wordings = {
  source: 'documents',
  headings: {
    indications: ['hva * er og hva *', 'indikasjon~ (er|)'],
    dosage: [
      'hvordan du (bruker|tar|får) *',
      'hvordan * (gis|brukes|blir gitt)',
      'dosering (og *|)',
      'administrasjonsmåte',
    ],
    contraindications: ['kontraindikasjoner', '(bruk|ta) ikke X', 'du (skal|må) ikke (få|gis) X'],
    warnings: ['advarsler (og *|)', 'vis forsiktighet *'],
    interactions: [
      'interaksjon~ (med *|)',
      'andre legemidler og *',
      'bruk av andre legemidler *',
      '* sammen med (mat|drikke|alkohol) *',
    ],
    driving: ['kjøring *', '* evnen til å kjøre *'],
    'side-effects': ['(mulige|andre|) bivirkninger'],
    overdose: ['overdosering', '(dersom|hvis) * (tar|bruker|får|tatt|brukt|fått) for (mye|mange) *'],
    'missed-dose': ['(dersom|hvis) * (glemt|glemmer) *'],
    ingredients: [
      'sammensetning av *',
      'X inneholder *',
      'kvalitativ og kvantitativ sammensetning',
      '(fortegnelse over|) hjelpestoffer',
    ],
    storage: ['hvordan du oppbevarer *', 'hvordan * oppbevares', 'oppbevaring~'],
  },
  words: {
    pregnancy: ['graviditet', 'fertilitet', 'prevensjon'],
    'breast-feeding': ['amming'],
    children: ['barn', 'ungdom', 'pediatrisk populasjon'],
    alcohol: ['alkohol', 'etanol'],
  },
  useIn: ['bruk (hos|til|under)'],
  lookAlikes: ['* pakning~ inneholder *', '* utløpsdato~ *', '* (som|det) inneholder *'],
  placeholders: ['ikke tilgjengelig', 'fylles ut'],
};
