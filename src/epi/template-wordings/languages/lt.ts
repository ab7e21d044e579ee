import type { Wordings } from '../wordings.js';

export const lt: Wordings = {
  source: 'model-translated',
  headings: {
    indications: ['kas yra * kam *', '(terapinės|) indikacijos'],
    dosage: ['kaip vartoti *', 'dozavimas *', 'vartojimo metodas'],
    contraindications: ['kontraindikacijos', 'X vartoti (negalima|draudžiama)'],
    warnings: ['(specialūs|) įspėjimai (ir *|)', 'specialių atsargumo priemonių reikia'],
    interactions: ['sąveika *', 'kiti vaistai ir *', 'kitų vaistų vartojimas', '* su (maistu|gėrimais|alkoholiu) *'],
    driving: ['vairavimas *', 'poveikis gebėjimui vairuoti *'],
    'side-effects': ['(galimas|) šalutinis poveikis', 'nepageidaujamas poveikis'],
    overdose: ['perdozavimas', '* pavartojus per didelę *'],
    'missed-dose': ['pamiršus *'],
    ingredients: ['X sudėtis', 'X sudėtyje yra *', 'pagalbinių medžiagų sąrašas'],
    storage: ['kaip laikyti *', 'specialios laikymo sąlygos'],
  },
  words: {
    pregnancy: ['nėštum~', 'vaisingumas', 'kontracepcija'],
    'breast-feeding': ['žindym~'],
    children: ['vaikams', 'vaikai', 'vaikų populiacija', 'paaugliams'],
    alcohol: ['alkohol~', 'etanol~'],
  },
  useIn: ['vartojimas'],
  lookAlikes: [],
  placeholders: ['nepasiekiama', 'bus papildyta'],
};
