import type { Wordings } from '../wordings.js';

export const pt: Wordings = {
  source: 'documents',
  headings: {
    indications: ['o que é * para que *', 'indicações (terapêuticas|)', 'para que este medicamento é indicado'],
    dosage: [
      'como (tomar|utilizar|usar|é administrad~|devo usar) *',
      'posologia *',
      'modo de administração',
      'a dose recomendada *',
    ],
    contraindications: [
      'contra~indicações',
      'contra indicações',
      'não (tome|utilize|use) (X|este medicamento *)',
      'quando não devo usar *',
    ],
    warnings: ['advertências (e precauções *|)', 'tome especial cuidado *'],
    interactions: [
      'interaç~ (medicamentosas *|)',
      'interacç~ medicamentosas *',
      'outros medicamentos e *',
      'ao (tomar|utilizar) * outros medicamentos',
      'X com (alimentos|bebidas|álcool) *',
    ],
    driving: ['condução de veículos *', '* capacidade de conduzir *'],
    'side-effects': ['efeitos (indesejáveis|secundários) (possíveis *|)', 'reações adversas', 'quais os males *'],
    overdose: ['sobredosagem', 'superdose', 'se * (tomar|utilizar|usar|receber|administrad~) (mais|demasiad~) *'],
    'missed-dose': ['(caso|se) * (esquecido|esquecer|esqueceu) *', 'o que devo fazer quando eu me esquecer *'],
    ingredients: [
      'qual a composição *',
      'composição (qualitativa *|)',
      'X contém *',
      'lista dos excipientes',
      'excipiente~ * com efeito conhecido',
    ],
    storage: ['como conservar *', 'conservação', 'precauções especiais de conservação'],
  },
  words: {
    pregnancy: ['gravidez', 'fertilidade', 'contraceção'],
    'breast-feeding': ['amamentação', 'aleitamento', 'lactação'],
    children: ['crianças', 'adolescentes', 'população pediátrica'],
    alcohol: ['álcool', 'etanol'],
  },
  useIn: ['(utilização|uso) (em|na|durante a)'],
  lookAlikes: ['* embalagem contém *', '* validade *', '* (que|pois) contém *'],
  placeholders: ['indisponível', 'não disponível', 'a preencher'],
};
