import type { Wordings } from '../wordings.js';

export const sk: Wordings = {
  source: 'model-translated',
  headings: {
    indications: ['čo je * na čo *', '(terapeutické|) indikácie'],
    dosage: ['ako (užívať|používať) *', 'ako sa * (podáva|užíva|používa)', 'dávkovanie *', 'spôsob podávania'],
    contraindications: ['kontraindikácie', '(neužívajte|nepoužívajte) (liek|) X'],
    warnings: ['(osobitné|) upozornenia a opatrenia *', 'buďte zvlášť opatrný *'],
    interactions: [
      '(liekové a iné|) interakcie',
      'iné lieky a *',
      'užívanie iných liekov',
      'X a (jedlo|nápoje|alkohol) *',
    ],
    driving: ['vedenie vozid~ *', 'ovplyvnenie schopnosti viesť *'],
    'side-effects': ['(možné|) (vedľajšie|nežiaduce) účinky'],
    overdose: ['predávkovanie', 'ak * (užijete|použijete|dostanete|užili|použili) viac *'],
    'missed-dose': ['ak * zabud~ *'],
    ingredients: ['X obsahuje *', 'kvalitatívne a kvantitatívne zloženie', 'zoznam pomocných látok'],
    storage: ['ako uchovávať *', 'špeciálne upozornenia na uchovávanie'],
  },
  words: {
    pregnancy: ['tehotenstvo', 'gravidita', 'plodnosť', 'fertilita', 'antikoncepcia'],
    'breast-feeding': ['dojčenie', 'laktácia'],
    children: ['deti', 'dospievajúci', 'pediatrická populácia'],
    alcohol: ['alkohol~', 'etanol~'],
  },
  useIn: ['použitie (u|v)'],
  lookAlikes: ['* balenie obsahuje *', '* (ktorý|pretože) obsahuje *'],
  placeholders: ['nie je k dispozícii', 'bude doplnené'],
};
