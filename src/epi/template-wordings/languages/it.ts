import type { Wordings } from '../wordings.js';

export const it: Wordings = {
  source: 'excerpts',
  headings: {
    indications: ['(che|) cos è * a (che|) cosa serve', 'che cosa è * serve', 'indicazioni (terapeutiche|)'],
    dosage: ['come (prendere|usare|viene somministrat~) *', 'posologia *', 'modo di somministrazione'],
    contraindications: ['controindicazioni', 'non (prenda|usi) (X|questo medicinale *)'],
    warnings: ['avvertenze (e *|speciali *|)', 'faccia (particolare|) attenzione *'],
    interactions: [
      'interazion~ (con *|)',
      'altri medicinali e *',
      '(assunzione|uso) (di|con) * altri medicinali',
      'X con (cibi|cibo|bevande|alcol~) *',
    ],
    driving: ['guida di veicoli *', '* capacità di guidare *'],
    'side-effects': ['(possibili|) effetti indesiderati'],
    overdose: ['sovradosaggio', 'se * (prende|usa|riceve|preso|usato) (più|tropp~) *'],
    'missed-dose': ['se * dimentic~ *'],
    ingredients: ['cosa contiene *', 'X contiene *', 'composizione (qualitativa *|)', 'elenco degli eccipienti'],
    storage: ['come conservare *', 'conservazione', 'precauzioni particolari per la conservazione'],
  },
  words: {
    pregnancy: ['gravidanza', 'fertilità', 'contraccezione'],
    'breast-feeding': ['allattamento'],
    children: ['bambini', 'adolescenti', 'popolazione pediatrica'],
    alcohol: ['alcol', 'alcool', 'etanolo'],
  },
  useIn: ['uso (nei|negli|in|durante la)'],
  lookAlikes: ['* confezione contiene *', '* scadenza *', '* (che|perché) contiene *', 'non (prenda|usi) * per più *'],
  placeholders: ['non disponibile', 'da completare'],
};
