import fc from 'fast-check';
import { expect, it } from 'vitest';
import { epi, ingredients, section } from '../support/fixtures.js';
import { indexed } from '../support/indexed.js';
import { readOne } from '../support/read.js';

const smpc = (sections: Record<string, string>, more = {}) =>
  readOne(
    epi({
      kind: 'smpc',
      sections: Object.entries(sections).map(([title, text]) => section(title, `<p>${text}</p>`)),
      ...more,
    }),
  );

/** Each list is one word to a reader. */
const SPELLINGS = {
  en: [
    ['diarrhoea', 'diarrhea', 'Diarrhoeal'],
    ['breastfeeding', 'breast-feeding', 'breast feeding', 'breast\u2011feed', 'breastfed', 'breast-fed'],
    ['oedema', 'edema'],
    ['tumour', 'tumors', 'TUMOURS'],
    ['anaemia', 'anemia', 'anaemic'],
    ['hospitalised', 'hospitalization'],
    ['vomit', 'vomiting', 'vomited'],
    ['allergy', 'allergies', 'allergic'],
    ['pregnant', 'pregnancy', 'pregnancies'],
    ['dizzy', 'dizziness'],
    ['eye', 'eyes'],
    ['foot', 'feet'],
    ['stop', 'stopped', 'stopping'],
    ['waterproof', 'water proof', 'water-proof'],
    ['non-steroidal', 'nonsteroidal', 'non steroidal'],
  ],
  es: [
    ['embarazo', 'embarazada', 'embarazadas'],
    ['riñón', 'riñones'],
    ['antiinflamatorio', 'anti-inflamatorios'],
  ],
  pl: [
    ['laktoza', 'laktozę', 'laktozy'],
    ['ciąża', 'ciąży'],
  ],
  mt: [['ħakk', 'hakk', 'il-ħakk']],
  ko: [['임신', '임신은', '임신을', '임신에서는']],
  he: [['הריון', 'בהריון', 'ולהריון']],
  ja: [['アレルギー', 'ｱﾚﾙｷﾞｰ']],
};

it.each(Object.entries(SPELLINGS))(
  'in %s, no hit has an excluded word in its topic, however spelt',
  async (language, words) => {
    const spelt = fc.constantFrom(...words.flatMap((forms, word) => forms.map((text) => ({ word, text }))));
    const passage = fc.array(spelt, { maxLength: 2 });
    const contents = [[[], []], ...fc.sample(fc.tuple(passage, passage), { seed: 25, numRuns: 40 })];
    const textOf = (own) => `12, ${own.map(({ text }) => text).join(', ')}.`;
    const search = indexed(
      await Promise.all(
        contents.map(([inside, outside]) =>
          smpc({ '4.6 X': `qq ${textOf(inside)}`, '4.8 Y': textOf(outside) }, { language }),
        ),
      ),
      300,
    );
    await fc.assert(
      fc.asyncProperty(spelt, fc.boolean(), fc.boolean(), async ({ word, text }, isQuoted, hasTopic) => {
        const not = isQuoted ? `"${text}"` : text;
        const { found } = await search('', { not, topic: hasTopic ? 'pregnancy' : undefined });
        expect(found).toContain(0);
        const searched = found.flatMap((hit) => (hasTopic ? contents[hit][0] : contents[hit].flat()));
        expect(searched.filter((own) => own.word === word)).toEqual([]);
      }),
      { seed: 25, numRuns: 20 * words.length },
    );
  },
);

it('leaves out by what a chapter may cover, but finds only by what it is known to', async () => {
  const chapter = (text) =>
    section(
      '2. What you need to know before you take it',
      `<p>${text}</p><p><b>Breast-feeding</b></p><p>Ask first.</p>`,
    );
  const leaflet = (text) =>
    readOne(
      epi({
        sections: [
          section('1. Use', 'a'),
          chapter(text),
          ...[3, 4, 5, 6].map((number) => section(`${number}. Z`, 'a')),
        ],
      }),
    );
  const search = indexed([await leaflet('It could harm a baby.'), await leaflet('Read this.')]);
  expect((await search('', { topic: 'pregnancy', not: 'harm' })).found).toEqual([1]);
  expect((await search('harm', { topic: 'pregnancy' })).found).toEqual([]);
});

it('takes a placeholder for no evidence', async () => {
  const search = indexed([
    await smpc({ '4.6 Pregnancy': 'unavailable' }),
    await smpc({ '4.6 Pregnancy': 'Ask a doctor.' }),
  ]);
  for (const topic of ['pregnancy', undefined])
    expect(await search('', { topic, not: 'harm' })).toMatchObject({ found: [1], unsearchable: 1 });
});

it('lists a document as without an ingredient only if neither its text nor its data has it', async () => {
  const es = (sections, ...names) =>
    smpc(sections, { language: 'es', entries: names.length ? ingredients(...names) : [] });
  const list = '6.1 Lista de excipientes';
  const search = indexed([
    await es({ '4.4 Advertencias': 'Contiene lactosa.' }, 'Quorine', 'Talc'),
    await es({ '4.4 Advertencias': 'Cuidado.' }, 'Quorine', 'Lactose monohydrate'),
    await es({ '4.4 Advertencias': 'Cuidado.' }, 'Quorine', 'Talc'),
    await es({ [list]: 'Crospovidona, E-420.' }),
    await es({ [list]: 'Agua.' }),
    await es({ [list]: 'No disponible' }),
    await es({ '2. Composición cualitativa y cuantitativa': 'Quorina.' }),
  ]);
  const without = async (name) => (await search('', { without: name })).found;
  for (const name of ['lactosa', 'lactose', 'Laktose']) expect(await without(name)).toEqual([2, 3, 4]);
  expect(await without('sorbitol, lactosa')).toEqual([2, 4]);
  // English data cannot vouch for a Spanish word that is not in the annex.
  expect(await without('crospovidona')).toEqual([4]);
  for (const typo of ['lactsa', 'lactos3', 'lactosa glutn', 'lactosa-glutn']) expect(await without(typo)).toEqual([]);
});

it('never takes one medicine for an inflection of another', async () => {
  const named = (name) => smpc({ '4.1 X': `${name} alivia.` }, { name, language: 'es' });
  const search = indexed([await named('Lorvena'), await named('Lorveno')]);
  expect([(await search('lorvena')).found, (await search('lorvenar')).found]).toEqual([[0], []]);
});
