import type { Wordings } from '../wordings.js';

export const hr: Wordings = {
  source: 'model-translated',
  headings: {
    indications: ['što je * za što *', '(terapijske|) indikacije'],
    dosage: ['kako (uzimati|primjenjivati|se primjenjuje) *', 'doziranje *', 'način primjene'],
    contraindications: ['kontraindikacije', 'nemojte (uzimati|primjenjivati|primiti) (lijek|) X'],
    warnings: ['(posebna|) upozorenja (i *|)'],
    interactions: ['interakcije *', 'drugi lijekovi i *', 'X (s|sa) (hranom|pićem|alkoholom) *'],
    driving: ['upravljanje vozilima *', 'utjecaj na sposobnost upravljanja *'],
    'side-effects': ['(moguće|) nuspojave'],
    overdose: ['predoziranje', 'ako * (uzmete|primijenite|primite|uzeli) više *'],
    'missed-dose': ['ako * zaboravi~ *'],
    ingredients: ['X (sadrži|sadržava) *', 'kvalitativni i kvantitativni sastav', 'popis pomoćnih tvari'],
    storage: ['kako čuvati *', 'posebne mjere pri čuvanju *'],
  },
  words: {
    pregnancy: ['trudnoća', 'plodnost', 'kontracepcija'],
    'breast-feeding': ['dojenje'],
    children: ['djeca', 'djece', 'adolescenti', 'pedijatrijska populacija'],
    alcohol: ['alkohol~', 'etanol~'],
  },
  useIn: ['primjena u'],
  lookAlikes: ['* (pakiranje|kutija) sadrži *', '* (koji|jer) sadrži *'],
  placeholders: ['nije dostupno'],
};
