import type { Wordings } from '../wordings.js';

export const nl: Wordings = {
  source: 'model-translated',
  headings: {
    indications: ['wat is * waarvoor *', 'waarvoor wordt * (gebruikt|ingenomen)', '(therapeutische|) indicaties'],
    dosage: [
      'hoe (gebruikt|neemt|krijgt) u *',
      'hoe wordt * (gebruikt|ingenomen|toegediend)',
      'dosering (en *|)',
      'wijze van toediening',
    ],
    contraindications: ['contra indicaties', 'wanneer mag u * niet *', '(gebruik|neem) X niet (in|)'],
    warnings: [
      'wanneer moet u extra voorzichtig *',
      'wees extra voorzichtig *',
      '(bijzondere|) waarschuwingen (en *|)',
    ],
    interactions: [
      'interacties *',
      '(gebruikt|neemt) u nog andere (geneesmiddelen|medicijnen) *',
      'waarop moet u letten met (eten|drinken|alcohol) *',
    ],
    driving: ['rijvaardigheid *', 'beïnvloeding van de rijvaardigheid *'],
    'side-effects': ['(mogelijke|) bijwerkingen'],
    overdose: ['overdosering', '(heeft|hebt) u te veel *', 'wat u moet doen (als|wanneer) u (meer|te veel) *'],
    'missed-dose': ['bent u * vergeten *', 'wat u moet doen * vergeten *'],
    ingredients: [
      'welke stoffen zitten *',
      'X bevat *',
      'kwalitatieve en kwantitatieve samenstelling',
      'lijst van hulpstoffen',
    ],
    storage: ['hoe bewaart u *', 'speciale voorzorgsmaatregelen bij bewaren'],
  },
  words: {
    pregnancy: ['zwangerschap', 'vruchtbaarheid', 'anticonceptie'],
    'breast-feeding': ['borstvoeding'],
    children: ['kinderen', 'jongeren', 'pediatrische patiënten'],
    alcohol: ['alcohol', 'ethanol'],
  },
  useIn: ['gebruik (bij|tijdens)'],
  lookAlikes: ['* verpakking bevat *', '* (dat|die) * bevat *'],
  placeholders: ['niet beschikbaar', 'nog in te vullen'],
};
