import type { Wordings } from '../wordings.js';

export const ro: Wordings = {
  source: 'model-translated',
  headings: {
    indications: ['ce este * pentru ce *', 'indicații (terapeutice|)'],
    dosage: [
      'cum (să luați|să utilizați|se administrează|se utilizează) *',
      'doze',
      'doze și mod de administrare',
      'mod de administrare',
    ],
    contraindications: ['contraindicații', 'nu (luați|utilizați) X'],
    warnings: ['atenționări (și *|)', 'aveți grijă deosebită *'],
    interactions: [
      'interacțiuni *',
      '* împreună cu (alte medicamente|alimente|băuturi|alcool) *',
      'utilizarea altor medicamente',
    ],
    driving: ['conducerea vehiculelor *', '* capacității de a conduce *'],
    'side-effects': ['reacții adverse (posibile|)'],
    overdose: ['supradozaj', 'dacă * (luați|utilizați|luat|utilizat|administrează) mai mult~ *'],
    'missed-dose': ['dacă * (uitați|uitat) *'],
    ingredients: ['X conține *', 'compoziția calitativă *', 'lista excipienților'],
    storage: ['cum se păstrează *', 'precauții speciale pentru păstrare'],
  },
  words: {
    pregnancy: ['sarcin~', 'fertilitate~', 'contracepți~'],
    'breast-feeding': ['alăptare~'],
    children: ['copii', 'adolescenți'],
    alcohol: ['alcool', 'etanol'],
  },
  useIn: ['utilizarea la'],
  lookAlikes: ['* (cutia|ambalajul) conține *', '* (care|deoarece) conține *', 'ce conține (acest|) prospect~'],
  placeholders: ['indisponibil', 'de completat'],
};
