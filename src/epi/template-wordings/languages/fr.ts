import type { Wordings } from '../wordings.js';

export const fr: Wordings = {
  source: 'template',
  headings: {
    indications: ['qu est ce qu~ * dans quel~ cas *', 'indications (thérapeutiques|)'],
    dosage: ['comment (prendre|utiliser) *', 'comment * administré~ *', 'posologie *', 'mode d administration'],
    contraindications: [
      'contre indications',
      '(ne prenez|n utilisez) (jamais|pas) (X|ce médicament *)',
      'vous ne devez (jamais|pas) recevoir X',
    ],
    warnings: ['avertissements (et *|)', 'mises en garde *', 'précautions d emploi', 'faites attention avec *'],
    interactions: [
      'interactions (avec *|)',
      'autres médicaments et *',
      '(prise|utilisation) * d autres médicaments',
      'X avec (des aliments|les aliments|des boissons|de l alcool) *',
    ],
    driving: ['conduite de véhicules *', '* aptitude à conduire *'],
    'side-effects': ['quels sont les effets indésirables *', 'effets indésirables (éventuels|)'],
    overdose: ['surdosage', 'si * (pris|utilisé|reçu|prenez|utilisez) (plus|trop) *'],
    'missed-dose': ['si * (oubliez|oublié|oublie) *'],
    ingredients: [
      'ce que contien~ *',
      'X contien~ *',
      'composition (qualitative *|)',
      'liste des excipients',
      'excipient~ * à effet notoire',
    ],
    storage: ['comment conserver *', 'conservation', 'précautions particulières de conservation'],
  },
  words: {
    pregnancy: ['grossesse', 'fertilité', 'contraception'],
    'breast-feeding': ['allaitement'],
    children: ['enfants', 'adolescents', 'population pédiatrique'],
    alcohol: ['alcool', 'éthanol'],
  },
  useIn: ['utilisation (chez|pendant) (les|la|l)'],
  lookAlikes: ['* boîte contient *', '* péremption *', 'que contient cette notice', '* (qui|elle) contien~ *'],
  placeholders: ['non disponible', 'indisponible', 'à compléter *'],
};
