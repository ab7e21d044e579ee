import type { Wordings } from '../wordings.js';

export const mt: Wordings = {
  source: 'model-translated',
  headings: {
    indications: ['x inhu * għalxiex *', 'indikazzjonijiet terapewtiċi'],
    dosage: ['kif għandek (tieħu|tuża) *', 'kif jingħata *', 'pożoloġija *', 'metodu ta kif għandu jingħata'],
    contraindications: ['kontraindikazzjonijiet', '(tiħux|tużax) X'],
    warnings: ['twissijiet *', 'oqgħod attent ħafna *'],
    interactions: ['interazzjoni~ *', 'mediċini oħra u *', 'X ma~ (l|) (ikel|xorb|alkoħol) *'],
    driving: ['sewqan *', 'effetti fuq il ħila biex issuq *'],
    'side-effects': ['effetti sekondarji (possibbli|li jista jkollu|)', 'effetti mhux mixtieqa'],
    overdose: ['doża eċċessiva', 'jekk (tieħu|tuża|tingħata) * aktar *'],
    'missed-dose': ['jekk tinsa *'],
    ingredients: ['X (fih|fiha) *', 'għamla kwalitattiva u kwantitattiva', 'lista ta eċċipjenti'],
    storage: ['kif taħżen *', 'prekawzjonijiet speċjali għall ħażna'],
  },
  words: {
    pregnancy: ['tqala', 'fertilità', 'kontraċezzjoni'],
    'breast-feeding': ['treddigħ'],
    children: ['tfal', 'adolexxenti', 'popolazzjoni pedjatrika'],
    alcohol: ['alkoħol', 'ethanol', 'etanol'],
  },
  useIn: ['użu (fit|fl|waqt it)'],
  lookAlikes: ['* pakkett fih *', 'x (hemm|fih) * fuljett'],
  placeholders: ['mhux disponibbli'],
};
