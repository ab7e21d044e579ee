import type { Wordings } from '../wordings.js';

export const fi: Wordings = {
  source: 'documents',
  headings: {
    indications: ['mitä * on ja mihin *', 'käyttöaiheet'],
    dosage: ['(miten|kuinka) * (käytetään|otetaan|annetaan)', 'annostus (ja *|)', 'antotapa'],
    contraindications: ['vasta aiheet', 'älä (ota|käytä) X', 'sinulle ei saa antaa X'],
    warnings: ['varoitukset (ja *|)', 'ole erityisen varovainen *'],
    interactions: [
      'yhteisvaikutukset *',
      'muut lääkevalmisteet ja *',
      'muiden lääkevalmisteiden * käyttö',
      '* (ruuan|ruoan|juoman|alkoholin) kanssa',
    ],
    driving: ['ajaminen *', 'vaikutus ajokykyyn *'],
    'side-effects': ['(mahdolliset|muut|) haittavaikutukset'],
    overdose: [
      'yliannostus',
      'jos * (otat|käytät|saat|annetaan|ottanut|käyttänyt|saanut) * (enemmän|liikaa|liian paljon) *',
    ],
    'missed-dose': ['jos * (unohdat|unohtanut|unohtuu|unohtaa) *'],
    ingredients: ['X sisältää *', 'vaikuttavat aineet ja niiden määrät', 'apuaineet'],
    storage: ['* säilyttäminen', 'säilytys'],
  },
  words: {
    pregnancy: ['raskaus', 'hedelmällisyys', 'suvunjatkamiskyky', 'ehkäisy'],
    'breast-feeding': ['imetys'],
    children: ['lapset', 'nuoret', 'pediatriset potilaat', 'lapsille', 'lapsilla'],
    alcohol: ['alkoholi~', 'etanoli~'],
  },
  useIn: ['käyttö'],
  lookAlikes: ['* pakkaus sisältää *', '* (joka|se) sisältää *'],
  placeholders: ['ei saatavilla', 'täydennetään (myöhemmin|)'],
};
