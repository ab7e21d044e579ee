import type { Wordings } from '../wordings.js';

export const lv: Wordings = {
  source: 'model-translated',
  headings: {
    indications: ['kas ir * kādam nolūkam *', '(terapeitiskās|) indikācijas'],
    dosage: ['kā lietot *', 'devas', 'devas un lietošanas veids', 'lietošanas veids'],
    contraindications: ['kontrindikācijas', 'nelietojiet X'],
    warnings: ['(īpaši|) brīdinājumi (un *|)', 'īpaša piesardzība lietojot *'],
    interactions: [
      'mijiedarbība *',
      'citas zāles un *',
      'citu zāļu lietošana',
      '* kopā ar (uzturu|dzērienu|alkoholu) *',
    ],
    driving: ['transportlīdzekļu vadīšana *', 'ietekme uz spēju vadīt *'],
    'side-effects': ['(iespējamās|nevēlamās|) blakusparādības'],
    overdose: ['pārdozēšana', 'ja * lietoj~ * vairāk *'],
    'missed-dose': ['ja * aizmirs~ *'],
    ingredients: ['X satur *', 'kvalitatīvais un kvantitatīvais sastāvs', 'palīgvielu saraksts'],
    storage: ['kā uzglabāt *', 'īpaši uzglabāšanas nosacījumi'],
  },
  words: {
    pregnancy: ['grūtniecība', 'fertilitāte', 'kontracepcija'],
    'breast-feeding': ['barošana ar krūti', 'zīdīšana~'],
    children: ['bērni~', 'pusaudži~', 'pediatriskā populācija'],
    alcohol: ['alkohol~', 'etanol~', 'spirtu'],
  },
  useIn: ['lietošana'],
  lookAlikes: ['* iepakojums satur *'],
  placeholders: ['nav pieejams'],
};
