import type { Wordings } from '../wordings.js';

export const sl: Wordings = {
  source: 'model-translated',
  headings: {
    indications: ['kaj je * za kaj *', '(terapevtske|) indikacije'],
    dosage: ['kako (jemati|uporabljati) *', 'odmerjanje *', 'način uporabe'],
    contraindications: ['kontraindikacije', 'ne (jemljite|uporabljajte) (zdravila|) X'],
    warnings: ['(posebna|) opozorila (in *|)', 'bodite posebno pozorni *'],
    interactions: ['medsebojno delovanje *', 'druga zdravila in *', '* skupaj (s|z) (hrano|pijačo|alkoholom) *'],
    driving: ['vpliv na sposobnost (upravljanja|vožnje) *'],
    'side-effects': ['(možni|) neželeni učinki'],
    overdose: ['preveliko odmerjanje', 'če ste * večji odmerek *'],
    'missed-dose': ['če ste pozabili *'],
    ingredients: ['X vsebuje *', 'kakovostna in količinska sestava', 'seznam pomožnih snovi'],
    storage: ['shranjevanje (zdravila *|)', 'posebna navodila za shranjevanje'],
  },
  words: {
    pregnancy: ['nosečnost', 'plodnost', 'kontracepcija'],
    'breast-feeding': ['dojenje'],
    children: ['otroci', 'otrocih', 'mladostniki', 'pediatrična populacija'],
    alcohol: ['alkohol~', 'etanol~'],
  },
  useIn: ['uporaba pri'],
  lookAlikes: ['* (pakiranje|škatla) vsebuje *', '* (ki|ker) vsebuje *', 'kaj vsebuje navodilo'],
  placeholders: ['ni na voljo'],
};
