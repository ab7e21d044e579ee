import type { Wordings } from '../wordings.js';

export const et: Wordings = {
  source: 'documents',
  headings: {
    indications: ['mis ravim on * milleks *', 'näidustused'],
    dosage: ['kuidas * (võtta|kasutada|manustatakse)', 'annustamine (ja *|)', 'manustamisviis'],
    contraindications: ['vastunäidustused', 'X ei tohi (võtta|kasutada)', 'ärge (võtke|kasutage) X'],
    warnings: ['(eri|)hoiatused (ja *|)'],
    interactions: ['koostoimed *', 'muud ravimid ja *', '* koos (toidu|joogi|alkoholi)~ *'],
    driving: ['autojuhtimine *', 'toime reaktsioonikiirusele'],
    'side-effects': ['(võimalikud|) kõrvaltoimed'],
    overdose: ['üleannustamine', 'kui * (võtate|kasutate|manustatakse|saate) * rohkem *'],
    'missed-dose': ['kui te unustate *', 'kui * unustanud *'],
    ingredients: ['X sisaldab *', 'kvalitatiivne ja kvantitatiivne koostis', 'abiainete loetelu'],
    storage: ['kuidas * säilitada', 'säilitamise eritingimused'],
  },
  words: {
    pregnancy: ['rasedus', 'fertiilsus', 'viljakus'],
    'breast-feeding': ['imetamine'],
    children: ['lapsed', 'noorukid', 'lastel'],
    alcohol: ['alkohol~', 'etanool~'],
  },
  useIn: ['kasutamine'],
  lookAlikes: ['* pakend sisaldab *', '* (karp|mis) sisaldab *'],
  placeholders: ['pole saadaval', 'täitmisel'],
};
