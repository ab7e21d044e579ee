import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readableSlug } from '../../src/catalogue/addresses.js';
import { naming } from '../../src/released/index.js';
import { dateText } from '../../src/shared/dates.js';
import { planListing } from '../../src/site/plan/listing.js';
import { siteTitle } from '../../src/site/plan/translations.js';
import { envelope, epi, ingredients, list, narrativeOnly } from '../support/fixtures.js';
import { plannedSite } from '../support/plan.js';
import { read } from '../support/read.js';
import { uiIn } from '../support/ui.js';

const folder = new URL('../../src/site/translations/', import.meta.url);

it('puts each count after a label, so that no noun has to agree with it', () => {
  const counting = readdirSync(folder)
    .flatMap((file) => Object.values<string>(JSON.parse(readFileSync(new URL(file, folder), 'utf8'))))
    .filter((text) => text.includes('{count}'));
  expect(counting).not.toEqual([]);
  expect(counting.filter((text) => !/[:：]\s*\{count\}/.test(text))).toEqual([]);
});

it('translates the default title, and no other', () =>
  expect([siteTitle({ strings: {} }, 'es'), siteTitle({ title: 'Ours', strings: {} }, 'es')]).toEqual([
    'Información sobre medicamentos',
    'Ours',
  ]));

const titled = (title, more = {}) => narrativeOnly({ name: title, composition: { type: { text: 'x' } }, ...more });

it.each([
  'Листовка: информация за потребителя',
  'Příbalová informace: informace pro uživatele',
  'ΦΥΛΛΟ ΟΔΗΓΙΩΝ ΧΡΗΣΗΣ: Πληροφορίες για τον χρήστη',
  'Pakendi infoleht: teave kasutajale',
  'Bileog phacáiste: Eolas don úsáideoir',
  'Uputa o lijeku: Informacije za bolesnika',
  'Betegtájékoztató: Információk a beteg számára',
  'Fylgiseðill: Upplýsingar fyrir notanda lyfsins',
  'Pakuotės lapelis: informacija vartotojui',
  'Lietošanas instrukcija: informācija lietotājam',
  'Fuljett ta’ tagħrif: Informazzjoni għall-utent',
  'Ulotka dołączona do opakowania: informacja dla pacjenta',
  'Prospect: Informaţii pentru utilizator',
  'Písomná informácia pre používateľa',
  'Navodilo za uporabo',
  "Foglio illustrativo: informazioni per l'utilizzatore",
])('takes "%s" for a leaflet, not a name', async (title) =>
  expect((await read(titled(title), { formerNaming: naming })).documents[0].summary).toMatchObject({
    kind: 'leaflet',
    name: '',
    released: { name: title },
  }),
);

it('names such a leaflet from its envelope, and remembers what the release made of it', async () => {
  const { documents } = await read(
    envelope(titled('Листовка', { html: '<p>Велокс</p>' }), epi({ name: 'Велокс', kind: 'smpc' })),
    { formerNaming: naming },
  );
  expect(documents[0].summary).toMatchObject({
    name: 'Велокс',
    kind: 'leaflet',
    released: { name: 'Листовка', kind: 'other' },
  });
});

it.each([
  ['Ιβουπροφαίνη', 'ivouprofaini'],
  ['ΕΥΚΑΛΥΠΤΟΣ Λευκό αύρα', 'efkalyptos-lefko-avra'],
  ['Μπλε φάρυγγας προϋπόθεση', 'ble-faryngas-proypothesi'],
  ['Θυρόλη 50 μg, 25 µg', 'thyroli-50-mcg-25-mcg'],
  ['Йод прах за дъвчащи', 'yod-prah-za-davchashti'],
  ['Фармация България', 'farmatsia-bulgaria'],
  ['Interferon β 30 μg', 'interferon-30-g'],
])('spells %s as %s', (name, slug) => expect(readableSlug(name)).toBe(slug));

it('redirects each released address to its readable one', async () => {
  const { views, redirects } = await plannedSite({
    'a.json': epi({ name: 'Βελόξ', language: 'el', entries: ingredients('Ιβουπροφαίνη') }),
    'b.json': list('Παυσίπονα', ['Βελόξ'], { type: 'medicinal-product-group' }),
  });
  const readable = views.map(({ path }) => path).filter((path) => /(velox|ivouprofaini|pafsipona)-\w{8}\/$/.test(path));
  expect(readable.map((path) => path.split('/')[1]).sort()).toEqual([
    'collections',
    'leaflet',
    'medicines',
    'substances',
  ]);
  expect(readable.map((path) => redirects.get(path.replace(/[a-z]+-(?=\w{8}\/$)/, ''))?.path)).toEqual(readable);
});

it.each([
  ['cs', 'Chlor Ibu Čaj Cink Hep', 'C Č H CH I'],
  ['hu', 'Szer Tal Sav Ér Enap', 'E S SZ T'],
  ['el', 'Βήτα Άλφα Αμο', 'Α Β'],
  ['bg', 'Йод Ибу Аба', 'А И Й'],
  ['is', 'Þor Ál Zin Al', 'A Á Z Þ'],
  ['pl', 'Łza Lek Mak', 'L Ł M'],
  ['et', 'Tab Zin Õli', 'Z T Õ'],
])('files names under the letters of %s', (language, names, letters) => {
  const entries = names.split(' ').map((text) => ({ text, language, path: text, documents: [] }));
  expect(
    planListing(entries, language, '')
      .front.letters.map(({ letter }) => letter)
      .join(' '),
  ).toBe(letters);
});

it.each('bg cs el et ga hr hu is lt lv mt pl ro sk sl'.split(' '))('has dates and a name in %s', (tag) => {
  expect(dateText('2025-03-01', tag)).not.toContain('March');
  expect(uiIn().languageName(tag)).not.toBe(new Intl.DisplayNames('en', { type: 'language' }).of(tag));
});
