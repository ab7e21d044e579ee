import type { Wordings } from '../wordings.js';

export const hu: Wordings = {
  source: 'model-translated',
  headings: {
    indications: ['milyen típusú gyógyszer *', 'terápiás javallatok'],
    dosage: ['hogyan kell (szedni|alkalmazni|használni|bevenni) *', 'adagolás (és *|)', 'az alkalmazás módja'],
    contraindications: ['ellenjavallatok', 'ne (szedje|alkalmazza) (a|az|) (z|) X'],
    warnings: ['(különleges|) figyelmeztetések (és *|)'],
    interactions: [
      'gyógyszerkölcsönhatások *',
      'egyéb gyógyszerek és *',
      '* egyidejű * (étellel|itallal|alkohollal|ételekkel) *',
    ],
    driving: ['a készítmény hatásai a gépjárművezetéshez *', 'gépjárművezetés *'],
    'side-effects': ['(lehetséges|) mellékhatások', 'nemkívánatos hatások *'],
    overdose: ['túladagolás', 'ha az előírtnál több *'],
    'missed-dose': ['ha elfelejtette *'],
    ingredients: ['mit tartalmaz *', 'X tartalmaz', 'minőségi és mennyiségi összetétel', 'segédanyagok felsorolása'],
    storage: ['hogyan kell * tárolni *', 'különleges tárolási előírások'],
  },
  words: {
    pregnancy: ['terhesség', 'termékenység', 'fogamzásgátlás'],
    'breast-feeding': ['szoptatás'],
    children: ['gyermekek~', 'serdülők~'],
    alcohol: ['alkohol~', 'etanol~'],
  },
  useIn: ['alkalmazása'],
  lookAlikes: ['* (csomag|doboz) * tartalmaz', '* betegtájékoztató~ *'],
  placeholders: ['nem elérhető', 'kitöltendő'],
};
