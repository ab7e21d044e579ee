import type { Wordings } from '../wordings.js';

export const cs: Wordings = {
  source: 'excerpts',
  headings: {
    indications: ['co je * k čemu *', '(terapeutické|) indikace'],
    dosage: ['jak se * (užívá|používá|podává|užívají)', 'dávkování *', 'způsob podání'],
    contraindications: ['kontraindikace', '(neužívejte|nepoužívejte) (přípravek|) X'],
    warnings: ['(zvláštní|) upozornění a opatření *', 'zvláštní opatrnosti *'],
    interactions: [
      'interakce *',
      'další léčivé přípravky a *',
      'vzájemné působení *',
      '* s (jídlem|pitím|alkoholem) *',
    ],
    driving: ['řízení dopravních prostředků *', 'účinky na schopnost řídit *'],
    'side-effects': ['(možné|) nežádoucí účinky'],
    overdose: ['předávkování', '(jestliže|pokud) jste (užil|použil|dostal)~ * více *'],
    'missed-dose': ['(jestliže|pokud) * zapomn~ *'],
    ingredients: ['X obsahuje *', 'kvalitativní a kvantitativní složení', 'seznam pomocných látek'],
    storage: ['jak * uchovávat', 'zvláštní opatření pro uchovávání'],
  },
  words: {
    pregnancy: ['těhotenství', 'plodnost', 'fertilita', 'antikoncepce'],
    'breast-feeding': ['kojení'],
    children: ['děti', 'dětí', 'dospívající', 'pediatrická populace'],
    alcohol: ['alkohol~', 'ethanol~'],
  },
  useIn: ['použití (u|v)'],
  lookAlikes: ['* balení obsahuje *', '* obsahuje toto balení', '* (který|protože) obsahuje *'],
  placeholders: ['není k dispozici', 'bude doplněno'],
};
