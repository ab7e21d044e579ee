import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isPlaceholder, subjectsByWording } from '../../src/epi/template-wordings/index.js';
import { WORDINGS } from '../../src/epi/template-wordings/languages/index.js';

const subjects = (heading, language = 'en') => subjectsByWording(heading, language, 'leaflet').join('+');

// A missed dose, an overdose, and pregnancy with breast-feeding.
const HEADINGS = {
  ar: 'إذا نسيت تناول زيلبا|إذا تناولت زيلبا أكثر مما يجب|الحمل والرضاعة',
  bg: 'Ако сте пропуснали да приемете Zelba|Ако сте приели повече от необходимата доза Zelba|Бременност и кърмене',
  cs: 'Jestliže jste zapomněl(a) užít Zelba|Jestliže jste užil(a) více přípravku Zelba, než jste měl(a)|Těhotenství a kojení',
  da: 'Hvis du har glemt at bruge Zelba|Hvis du har fået for meget Zelba|Graviditet og amning',
  de: 'Wenn Sie die Einnahme von Zelba vergessen haben|Wenn Sie eine größere Menge von Zelba eingenommen haben, als Sie sollten|Schwangerschaft und Stillzeit',
  el: 'Εάν ξεχάσετε να πάρετε το Zelba|Εάν πάρετε μεγαλύτερη δόση Zelba από την κανονική|Κύηση και θηλασμός',
  en: 'If you miss a dose of Zelba|If you are given more Zelba than you should|Pregnancy and breastfeeding',
  es: 'Si olvidó usar Zelba|Si toma más Zelba del que debiera|Embarazo y lactancia',
  et: 'Kui te unustate Zelbat kasutada|Kui te võtate Zelbat rohkem, kui ette nähtud|Rasedus ja imetamine',
  fi: 'Jos unohdat käyttää Zelbaa|Jos otat enemmän Zelbaa kuin sinun pitäisi|Raskaus ja imetys',
  fr: 'Si vous oubliez d’utiliser Zelba|Si vous avez pris plus de Zelba que vous n’auriez dû|Grossesse et allaitement',
  ga: 'Má dhéanann tú dearmad Zelba a ghlacadh|Má ghlacann tú níos mó Zelba ná mar ba chóir|Toircheas agus beathú cíche',
  hr: 'Ako ste zaboravili uzeti Zelbu|Ako uzmete više Zelbe nego što ste trebali|Trudnoća i dojenje',
  hu: 'Ha elfelejtette bevenni a Zelbát|Ha az előírtnál több Zelbát vett be|Terhesség és szoptatás',
  is: 'Ef gleymist að taka Zelba|Ef tekinn er stærri skammtur en mælt er fyrir um|Meðganga og brjóstagjöf',
  it: 'Se dimentica di usare Zelba|Se prende più Zelba di quanto deve|Gravidanza e allattamento',
  ja: '飲み忘れた場合の対応|１３．過量投与|妊婦、産婦、授乳婦等への投与',
  lt: 'Pamiršus pavartoti Zelba|Ką daryti pavartojus per didelę Zelba dozę?|Nėštumas ir žindymo laikotarpis',
  lv: 'Ja esat aizmirsis lietot Zelba|Ja esat lietojis Zelba vairāk nekā noteikts|Grūtniecība un barošana ar krūti',
  mt: 'Jekk tinsa tieħu Zelba|Jekk tieħu Zelba aktar milli suppost|Tqala u treddigħ',
  nb: 'Dersom du har glemt å ta Zelba|Dersom du tar for mye av Zelba|Graviditet og amming',
  nl: 'Bent u vergeten dit middel in te nemen?|Heeft u te veel van dit middel ingenomen?|Zwangerschap en borstvoeding',
  pl: 'Pominięcie przyjęcia leku Zelba|Przyjęcie większej niż zalecana dawki leku Zelba|Ciąża i karmienie piersią',
  pt: 'Caso se tenha esquecido de utilizar Zelba|Se tomar mais Zelba do que deveria|Gravidez e aleitamento',
  ro: 'Dacă uitaţi să luaţi Zelba|Dacă luați mai mult Zelba decât trebuie|Sarcina şi alăptarea',
  sk: 'Ak zabudnete užiť Zelbu|Ak užijete viac Zelby, ako máte|Tehotenstvo a dojčenie',
  sl: 'Če ste pozabili vzeti zdravilo Zelba|Če ste vzeli večji odmerek zdravila Zelba, kot bi smeli|Nosečnost in dojenje',
  sv: 'Om du har glömt att ta Zelba|Om du har tagit för stor mängd av Zelba|Graviditet och amning',
};

it.each(readdirSync('src/site/translations').map((file) => file.slice(0, 2)))('reads headings in %s', (language) => {
  for (const written of [HEADINGS[language], HEADINGS[language].toUpperCase(), HEADINGS[language].normalize('NFD')])
    expect(written.split('|').map((heading) => subjects(heading, language))).toEqual([
      'missed-dose',
      'overdose',
      'pregnancy+breast-feeding',
    ]);
});

it.each([
  ['1. What Zelba 2.5 mg/ml is and what it is used for', 'indications'],
  ['c) How Zelba is given', 'dosage'],
  ['Do not take Zelba®:', 'contraindications'],
  ['4.4 Special warnings and precautions for use', 'warnings'],
  ['Zelba with food, drink and alcohol', 'interactions+alcohol'],
  ['Zelba contains lactose', 'ingredients'],
  ['Zelba contains ethanol', 'ingredients+alcohol'],
  ['Zelba contains benzyl alcohol', 'ingredients'],
  ['Fertility', 'pregnancy'],
  ['8.2 Lactation', 'pregnancy+breast-feeding'],
  ['Use in children and adolescents', 'children'],
  ['How should I store Zelba?', 'storage'],
])('reads "%s" as %s', (heading, expected) => expect(subjects(heading)).toBe(expected));

it.each([
  ['Do not take a double dose'],
  ['Do not use Zelba after the expiry date'],
  ['Keep out of the reach of children'],
  ['Alcohol wipes'],
  ['Each pack contains'],
  ['Medicines that contain iron'],
  ['If you stop taking Zelba'],
  ['Reporting of side effects'],
  ['Que contient cette notice ?', 'fr'],
  ['Jak přípravek Zelba vypadá a co obsahuje toto balení', 'cs'],
])('gives "%s" no subject', (heading, language = 'en') => expect(subjects(heading, language)).toBe(''));

it('reads regional tags, English titles in any language, and any wording when the language is undetermined', () => {
  expect([subjects('Amming', 'no-NO'), subjects('Lactation', 'ms'), subjects('Stillzeit', 'und')]).toEqual(
    Array(3).fill('pregnancy+breast-feeding'),
  );
  expect(subjects('Stillzeit')).toBe('');
});

it('does not take a warning about a device for a contraindication', () => {
  expect(subjectsByWording('Do not use Zelba Pen', 'en', 'instructions')).toEqual([]);
});

it('goes by the wording whatever the number and the name', () => {
  const name = fc.stringMatching(/^Z[a-z]{3,9}( \d{1,3} mg(\/ml)?)?$/);
  const number = fc.constantFrom('', '3. ', '3.2 ', '• ', 'b) ');
  const property = fc.property(number, name, fc.constantFrom(...Object.keys(WORDINGS)), (label, medicine, language) => {
    expect(subjects(`${label}If you forget to take ${medicine}`, language)).toBe('missed-dose');
  });
  fc.assert(property, { seed: 1 });
});

it('tells a placeholder from a short approved text', () => {
  const placeholders = ['', ' - ', 'unavailable', 'N/A', '[To be completed]', 'Lorem ipsum dolor', 'No disponible.'];
  const approved = ['Not applicable.', 'None known.', 'No procede.', '3 años', 'Data are not available in children.'];
  expect([...placeholders, ...approved].filter((text) => isPlaceholder(text, 'es'))).toEqual(placeholders);
});
