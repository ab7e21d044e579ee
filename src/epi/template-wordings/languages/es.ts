import type { Wordings } from '../wordings.js';

export const es: Wordings = {
  source: 'documents',
  headings: {
    indications: ['qué es * para qué *', 'qué son * para qué *', 'indicaciones (terapéuticas|)'],
    dosage: [
      'cómo (tomar|usar|utilizar|administrar|se administra|se usa|se utiliza|se le administrará) *',
      'posología *',
      '(forma|vía) * de administración',
      '(la|) dosis recomendada *',
      'dosis',
      'dosificación',
    ],
    contraindications: [
      'contraindicaciones',
      'no (tome|use|utilice|reciba|debe recibir|debe tomar|debe usar|se le debe administrar) (X|este medicamento *)',
    ],
    warnings: ['advertencias', 'advertencias y precauciones~ *', 'precauciones', 'tenga especial cuidado *'],
    interactions: [
      'interacciones',
      'interacci~ con *',
      'otros medicamentos y *',
      '(uso|toma) de * otros medicamentos',
      'X con (los|) (alimentos|bebidas|alcohol) *',
    ],
    driving: ['conducción (y|de) *', '* capacidad para conducir *'],
    'side-effects': ['(posibles|otros|) efectos (adversos|secundarios)', 'reacciones adversas'],
    overdose: [
      'sobredosi~ *',
      'si * (toma|usa|utiliza|recibe|tomado|usado|recibido|administra|administran|inyecta) (más|demasiad~) *',
    ],
    'missed-dose': ['si * (olvid~|omite) *', 'dosis olvidada~'],
    ingredients: [
      'composición',
      'composición (de~|cualitativa) *',
      'X contiene~ *',
      '(lista de|) excipientes',
      'advertencia~ (sobre|de) (los|) excipientes',
      'excipiente~ * con efecto conocido',
      'información importante sobre * componentes *',
    ],
    storage: ['conservación (de *|)', 'cómo conservar *', 'precauciones especiales de conservación'],
  },
  words: {
    pregnancy: ['embarazo~', 'fertilidad', 'anticoncepción', 'mujeres (en edad fértil|embarazadas)'],
    'breast-feeding': ['lactancia'],
    children: ['niños', 'adolescentes', 'población pediátrica', 'pacientes pediátricos', 'lactantes'],
    alcohol: ['alcohol', 'etanol'],
  },
  useIn: ['(uso|dosis|empleo) (en|durante) (el|la|los|)'],
  lookAlikes: [
    '* (envase|caja|estuche) contiene *',
    '* caducidad *',
    '* (que|porque) contien~ *',
    'no (tome|use) * durante más *',
  ],
  placeholders: ['no disponible', 'pendiente (de *|)', 'por completar', 'n d'],
};
