import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { lookupFiles } from '../../src/search/lookup-files.js';
import { DIRECTORY_PATH, documentsKey, suggest } from '../../src/search/names.js';
import { negationIn } from '../../src/search/negation.js';
import { understand } from '../../src/search/question/understand.js';
import { vocabularyOf } from '../../src/search/question/wording.js';
import { slugOf } from '../../src/shared/text.js';
import NEGATIONS from '../../src/site/query-wording/negation.json' with { type: 'json' };
import { loadWording } from '../../src/site/query-wording/questions.js';
// Model-written. X stands for a medicine's name.
import QUESTIONS from './questions.json' with { type: 'json' };

const BRANDS = [
  'Zorvan 2.5 mg tablets',
  'Zorvan 25 mg tablets',
  'Zorvan 25 mg pen',
  'Belmira',
  'Night Calm',
  'Drivex',
  'Fevar',
  'Forgol',
];
const SUBSTANCES = {
  zorvastatin: BRANDS.slice(0, 3),
  'potassium chloride': ['Fevar'],
  'yellow fever virus': ['Drivex'],
  'folic acid': ['Forgol'],
};
const entry = (name, more = {}) => ({ name, slug: slugOf(name), languages: ['en'], ...more });
const entries = [
  ...BRANDS.map((name) => entry(name)),
  ...Object.keys(SUBSTANCES).map((name) => entry(name, { substance: true })),
];
const files = lookupFiles(
  entries.map((entry) => ({ entry, otherNames: [] })),
  [],
);
const read = (path) => JSON.parse(files.get(path)!);
const names = {
  directory: read(DIRECTORY_PATH),
  entriesIn: async (path) => read(path),
  isWord: async (word) => word === 'fever',
  hitsFor: async (key) =>
    entries
      .filter((own) => documentsKey(own, 'en') === key)
      .flatMap(({ name }) => SUBSTANCES[name] ?? [name])
      .map((name) => ({ path: slugOf(name), name, kind: 'leaflet', language: 'en' })),
};
const vocabularies = Object.fromEntries(
  await Promise.all(
    Object.keys(QUESTIONS).map(async (language) => [language, vocabularyOf(await loadWording(language))]),
  ),
);
const ask = (query, language = 'en') =>
  understand(
    query,
    vocabularies[language],
    { ...names, language },
    negationIn(query, [NEGATIONS[language]], () => false),
  );
const documents = async (query) =>
  (await ask(query)).medicines.map((own) => own.documents.map(({ name }) => name).sort());

describe('subjects', () => {
  it('has questions in every interface language', () => {
    expect(Object.keys(QUESTIONS).sort()).toEqual(
      readdirSync('src/site/translations').map((name) => name.slice(0, -5)),
    );
  });

  const cases = Object.entries(QUESTIONS).flatMap(([language, own]) =>
    Object.entries(own).flatMap(([subject, list]) => list.split(';').map((question) => [language, question, subject])),
  );
  it.each(cases)('%s: "%s" is about %s', async (language, question, subject) => {
    const { medicines, subjects } = await ask(question.replace('X', 'Belmira'), language);
    expect([medicines.map(({ typed }) => typed), subjects[0]]).toEqual([['Belmira'], subject]);
  });
});

describe('medicines', () => {
  it.each([
    ['I forgot Zorvan', [BRANDS.slice(0, 3).sort()]],
    ['Zorvan 2,5 mg and wine', [['Zorvan 2.5 mg tablets']]],
    ['I missed my 25 mg Zorvan pen', [['Zorvan 25 mg pen']]],
    ['I took Zorvan 25 minutes ago', [BRANDS.slice(0, 3).sort()]],
    ['Belmira or Night Calm', [['Belmira'], ['Night Calm']]],
    ['Zorvan pen (zorvastatin)', [['Zorvan 25 mg pen']]],
    ['can I drive at night with Drivex', [['Drivex']]],
    ['folic acid when pregnant', [['Forgol']]],
    ['Belmira potassium', [['Belmira']]],
    ['Belmira and potassium chloride', [['Belmira'], ['Fevar']]],
    ['Belmira yellow skin', [['Belmira']]],
    ['how do I store potassium', [['Fevar']]],
    ['I forgot', []],
    ['fever', []],
  ])('finds those of "%s"', async (query, expected) => expect(await documents(query)).toEqual(expected));

  it('says when it corrected a name', async () => {
    expect((await ask('Belmria or Drivex')).medicines.map(({ corrected }) => corrected)).toEqual([true, false]);
  });

  it('does not offer a brand as unavailable beside its namesake in this language', () => {
    const both = [entry('Belmira'), entry('Belmira 40 mg', { languages: ['es'] })];
    expect(suggest('elmira', both, 'es').map(({ entry }) => entry.name)).toEqual(['Belmira 40 mg']);
  });
});

describe('what is left', () => {
  it.each([
    ['I forgot a dose of Belmira', { words: [] }],
    ['Zorvan 250 mg', { words: ['250', 'mg'] }],
    ['I took 6 Belmira', { words: ['6'] }],
    ['medicine for hepatitis A', { words: ['hepatitis', 'A'] }],
    ["Belmira's anti-TNF HLA-B*5701 1 000", { words: ['anti-TNF', 'HLA-B*5701', '1 000'] }],
    ['Belmira "too much wine"', { phrases: ['"too much wine"'], subjects: [], words: [] }],
    ['Belmira without alcohol', { exclusions: 'alcohol', subjects: [] }],
    ['Belmira without food', { exclusions: undefined, words: ['food'] }],
    ['Belmira SmPC kidney', { kind: 'smpc', words: ['kidney'] }],
    ['eye drops', { words: ['eye', 'drops'] }],
    ['pills for gout', { words: ['gout'] }],
    ['without food', { exclusions: 'food' }],
    ['I took two Belmira without thinking', { exclusions: undefined, subjects: ['overdose'] }],
    ['the', { words: ['the'] }],
  ])('of "%s"', async (query, expected) => expect(await ask(query)).toMatchObject(expected));
});

it.each([
  ['en', 'drivng', 'driving'],
  ['en', 'overdoze', 'overdose'],
  ['es', 'embarzo', 'pregnancy'],
  ['da', 'gravd', 'pregnancy'],
  ['en', 'grapefruit', undefined],
])('in %s, reads %s as %s, and still looks for the word', async (language, word, subject) => {
  const { subjects, words } = await ask(`Belmira ${word}`, language);
  expect([subjects[0], words]).toEqual([subject, [word]]);
});

it('takes an allergy to the leaflet of a medicine that is named, and else leaves the ingredient out', async () => {
  const read = (query) =>
    understand(
      query,
      vocabularies.en,
      { ...names, language: 'en' },
      negationIn(query, [NEGATIONS.en], (word) => word === 'lactose'),
    );
  expect(await read('I am allergic to lactose')).toMatchObject({ exclusions: 'lactose', words: [] });
  const { exclusions, words } = await read('Belmira if allergic to lactose');
  expect([exclusions, words]).toEqual([undefined, ['allergic', 'lactose']]);
});
