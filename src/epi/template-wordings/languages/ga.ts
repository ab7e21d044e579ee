import type { Wordings } from '../wordings.js';

export const ga: Wordings = {
  source: 'model-translated',
  headings: {
    indications: ['cad (é|is) * úsáid~ *', 'tásca (teiripeacha|)'],
    dosage: ['conas * (a ghlacadh|a thógáil|a úsáid)', 'poseolaíocht *', 'dáileog'],
    contraindications: ['fritásca', 'ná (glac|tóg|húsáid) X'],
    warnings: ['rabhaidh *'],
    interactions: ['idirghníomh~ *', 'cógais eile agus *', 'X le (bia|deoch|halcól) *'],
    driving: ['tiomáint *', '* cumas tiomána *'],
    'side-effects': [
      'fo iarmhairtí (féideartha|a d fhéadfadh *|)',
      'fo éifeachtaí (féideartha|)',
      'éifeachtaí neamh inmhianaithe',
    ],
    overdose: ['ródháileog', 'má (ghlacann|thógann|úsáideann) tú (níos mó|an iomarca) *'],
    'missed-dose': ['má dhéanann tú dearmad *'],
    ingredients: ['cad atá (i|in) X', 'comhdhéanamh *', 'liosta * támhán', 'comhábhair'],
    storage: ['conas * a stóráil', 'réamhchúraimí speisialta * stórá~', 'stóráil'],
  },
  words: {
    pregnancy: ['toircheas', 'torthúlacht'],
    'breast-feeding': ['beathú cíche', 'cothú cíche', 'lachtadh'],
    children: ['leanaí', 'páistí', 'déagóirí', 'daonra péidiatraiceach'],
    alcohol: ['alcól', 'halcól', 'eatánól'],
  },
  useIn: ['úsáid (i|in)'],
  lookAlikes: [],
  placeholders: ['níl sé ar fáil', 'le comhlánú'],
};
