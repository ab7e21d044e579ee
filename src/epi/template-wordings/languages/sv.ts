import type { Wordings } from '../wordings.js';

export const sv: Wordings = {
  source: 'model-translated',
  headings: {
    indications: ['vad * är och vad *', '(terapeutiska|) indikationer'],
    dosage: ['hur du (tar|använder|får|ges) *', 'hur * (ges|används)', 'dosering (och *|)', 'administreringssätt'],
    contraindications: ['kontraindikationer', '(ta|använd) inte X', 'du (ska|får) inte (ges|få) X'],
    warnings: ['varningar (och *|)', 'var särskilt försiktig *'],
    interactions: [
      'interaktioner (med *|)',
      'andra läkemedel och *',
      '(intag|användning) av andra läkemedel',
      'X med (mat|dryck|alkohol) *',
    ],
    driving: ['körförmåga *', '* förmågan att framföra fordon *'],
    'side-effects': ['(eventuella|andra|) biverkningar'],
    overdose: ['överdosering', 'om * (tagit|använt|fått|tar|använder) för (stor|mycket) *'],
    'missed-dose': ['om * (glömt|glömmer|missar|missat) *'],
    ingredients: [
      'innehållsdeklaration',
      'X innehåller *',
      'kvalitativ och kvantitativ sammansättning',
      '(förteckning över|) hjälpämnen',
    ],
    storage: ['hur * ska förvaras', 'förvaring', 'särskilda förvaringsanvisningar'],
  },
  words: {
    pregnancy: ['graviditet', 'fertilitet', 'preventivmedel'],
    'breast-feeding': ['amning'],
    children: ['barn', 'ungdomar', 'pediatrisk population'],
    alcohol: ['alkohol', 'etanol'],
  },
  useIn: ['användning (för|hos|till|under)'],
  lookAlikes: ['* förpackning~ innehåller *', '* utgångsdatum *', '* (som|den) innehåller *'],
  placeholders: ['inte tillgänglig~', 'ej tillgänglig~', 'kompletteras senare'],
};
