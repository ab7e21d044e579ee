import type { Wordings } from '../wordings.js';

export const de: Wordings = {
  source: 'excerpts',
  headings: {
    indications: ['was (ist|sind) * wofür *', 'anwendungsgebiete'],
    dosage: [
      'wie (ist|sind|wird) * (einzunehmen|anzuwenden|angewendet|verabreicht)',
      'dosierung (und *|)',
      'art der anwendung',
      'die empfohlene dosis *',
    ],
    contraindications: [
      'gegenanzeigen',
      'X (darf|dürfen) (bei ihnen|ihnen|) nicht (eingenommen|angewendet|verabreicht) werden',
    ],
    warnings: ['(besondere|) warnhinweise (und *|)', 'besondere vorsicht bei *'],
    interactions: [
      'wechselwirkungen *',
      '* (einnahme|anwendung) von * mit anderen arzneimitteln',
      '* zusammen mit (nahrungsmitteln|getränken|alkohol) *',
    ],
    driving: ['verkehrstüchtigkeit *', 'auswirkungen auf die verkehrstüchtigkeit *'],
    'side-effects': ['welche nebenwirkungen sind möglich', '(mögliche|) nebenwirkungen'],
    overdose: ['überdosierung', 'wenn * (größere menge|zu viel) *'],
    'missed-dose': ['wenn * (vergessen|versäumt) *'],
    ingredients: [
      'X (enthält|enthalten) *',
      '(qualitative und quantitative|) zusammensetzung',
      '(liste der|) sonstige~ bestandteile',
    ],
    storage: ['wie (ist|sind) * aufzubewahren', 'besondere vorsichtsmaßnahmen für die aufbewahrung', 'aufbewahrung~'],
  },
  words: {
    pregnancy: [
      'schwangerschaft',
      'fertilität',
      'fortpflanzungsfähigkeit',
      'zeugungs und gebärfähigkeit',
      'empfängnisverhütung',
    ],
    'breast-feeding': ['stillzeit', 'stillen'],
    children: ['kinder~', 'jugendliche~'],
    alcohol: ['alkohol', 'ethanol'],
  },
  useIn: ['anwendung (bei|in der|während der)'],
  lookAlikes: ['* packung enthält *', '* denn sie enthält *', '* (die|das) * enthalten'],
  placeholders: ['nicht verfügbar', 'wird ergänzt', 'platzhalter', 'beispieltext'],
};
