import type { Wordings } from '../wordings.js';

export const pl: Wordings = {
  source: 'model-translated',
  headings: {
    indications: ['co to jest * w jakim celu *', 'wskazania (do stosowania|)'],
    dosage: ['jak (stosować|przyjmować|zażywać|podawać) *', 'dawkowanie *', 'sposób podawania'],
    contraindications: ['przeciwwskazania', 'kiedy nie (stosować|przyjmować|zażywać) *'],
    warnings: ['(specjalne|) ostrzeżenia (i *|)', 'kiedy zachować szczególną ostrożność *'],
    interactions: [
      'interakcje *',
      '* a inne leki',
      'stosowanie * (innych leków|innymi lekami)',
      '* z (jedzeniem|piciem|alkoholem) *',
    ],
    driving: ['prowadzenie pojazdów *', 'wpływ na zdolność prowadzenia *'],
    'side-effects': ['(możliwe|) działania niepożądane'],
    overdose: ['przedawkowanie', '* (zastosowani~|przyjęci~|zażyci~) większej * dawki *'],
    'missed-dose': ['pominięcie *'],
    ingredients: ['co zawiera *', 'X zawiera *', 'skład (jakościowy *|)', 'wykaz substancji pomocniczych'],
    storage: ['jak przechowywać *', '* podczas przechowywania'],
  },
  words: {
    pregnancy: ['ciąż~', 'płodność', 'wpływ na płodność', 'antykoncepcja'],
    'breast-feeding': ['karmieni~ piersią', 'laktacj~'],
    children: ['dzieci', 'młodzież'],
    alcohol: ['alkohol~', 'etanol~'],
  },
  useIn: ['stosowanie (u|w)'],
  lookAlikes: ['* opakowanie zawiera *', '* (który|która|ona) zawiera *'],
  placeholders: ['niedostępn~', 'do uzupełnienia'],
};
