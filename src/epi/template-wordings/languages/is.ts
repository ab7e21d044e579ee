import type { Wordings } from '../wordings.js';

export const is: Wordings = {
  source: 'model-translated',
  headings: {
    indications: ['upplýsingar um * við hverju *', 'ábendingar'],
    dosage: ['hvernig (nota|taka|gefa) á *', 'skammtar (og *|)', 'lyfjagjöf'],
    contraindications: ['frábendingar', 'ekki má (nota|taka|gefa) X'],
    warnings: ['(sérstök|) varnaðarorð (og *|)'],
    interactions: ['milliverkanir *', 'notkun annarra lyfja *', '* með (mat|drykk|áfengi) *'],
    driving: ['akstur *', 'áhrif á hæfni til aksturs *'],
    'side-effects': ['(hugsanlegar|) aukaverkanir'],
    overdose: ['ofskömmtun', 'ef * stærri skammt~ *'],
    'missed-dose': ['ef * gleymist *'],
    ingredients: ['X inniheldur *', 'innihaldslýsing', 'hjálparefni'],
    storage: ['hvernig geyma á *', 'sérstakar varúðarreglur við geymslu'],
  },
  words: {
    pregnancy: ['meðganga', 'frjósemi', 'getnaðarvarnir'],
    'breast-feeding': ['brjóstagjöf'],
    children: ['börn~', 'unglingar'],
    alcohol: ['áfengi', 'alkóhól', 'etanól'],
  },
  useIn: ['notkun (handa|hjá)'],
  lookAlikes: ['* pakkning~ inniheldur *'],
  placeholders: ['ekki tiltækt'],
};
