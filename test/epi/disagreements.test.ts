import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { EXCIPIENT_KEYS } from '../../src/epi/excipients/annex.js';
import { excipientsIn, namesOf } from '../../src/epi/excipients/find.js';
import { concept, entry, epi, section } from '../support/fixtures.js';
import { read } from '../support/read.js';

const quantity = (text) => ({ value: parseFloat(text), unit: text.split(' ')[1] });
const ratio = (text) => ({
  numerator: quantity(text.split('/')[0]),
  denominator: quantity(text.split('/')[1] ?? '1 tablet'),
});
const ingredient = (text, role, strength?) =>
  entry(text, {
    resourceType: 'Ingredient',
    status: 'active',
    role: concept(role),
    substance: { code: { concept: { text } }, ...(strength && { strength: [strength] }) },
  });

async function warnings(rule, text, ingredients, { language = 'en', code = '200000029915' } = {}) {
  const sections = [{ ...section('Heading', `<p>${text}</p>`), code: { coding: [{ code }] } }];
  const bundle = epi({ name: 'Examplol 5 mg', sections, language });
  const { findings } = await read({ ...bundle, entry: [bundle.entry[0], ...ingredients] });
  return findings.filter((finding) => finding.rule === rule).map(({ message }) => message);
}

describe('the names of excipients', () => {
  it.each([
    ['en', 'galactose, methanol, ascorbic acid, polysorbate 80', ['galactose', 'polysorbate']],
    ['en', 'E 110, E1105, methyl parahydroxybenzoate', ['sunset-yellow', 'parabens']],
    ['de', 'Weizenstärke, Natriumbenzoat', ['gluten', 'sodium', 'benzoate']],
    ['pl', 'alkoholu benzylowego', ['benzyl-alcohol']],
    ['el', 'ΛΑΚΤΟΖΗ μονοϋδρική', ['lactose']],
    ['ja', '乳糖水和物、ﾏﾝﾆﾄｰﾙ', ['lactose', 'mannitol']],
    ['no', 'jordnøttolje', ['peanut']],
  ])('are found in %s: %s', (language, text, keys) => expect(excipientsIn(text, language)).toEqual(keys));

  it.each(readdirSync('src/site/translations').map((file) => file.slice(0, 2)))(
    'in %s each mean one thing',
    (language) => {
      for (const key of EXCIPIENT_KEYS)
        for (const name of namesOf(key, language)) expect(excipientsIn(name, language), name).toEqual([key]);
    },
  );
});

describe('an excipient in the text', () => {
  const check = (text, names, options?) =>
    warnings(
      'publish-excipient-not-in-data',
      text,
      [ingredient('examplol', 'Active'), ...names.map((name) => ingredient(name, 'Excipient'))],
      options,
    );

  it.each([
    ['en', 'Talc, lactose, gluten-free starch.', 'lactose'],
    ['en', 'It has no gluten. It has FD&amp;C Blue No. 2 and E420.', 'sorbitol'],
    ['en', 'It contains soya oil. If you are allergic to peanut, do not use it.', 'soya'],
    ['es', 'Talco, aceite de cacahuete y sacarosa.', 'peanut oil, sucrose'],
    ['bg', 'Талк, пшенично нишесте.', 'wheat starch or gluten'],
  ])('is reported when the data lacks it: %s, %s', async (language, text, labels) =>
    expect(await check(text, ['talc'], { language })).toEqual([expect.stringContaining(`lack: ${labels}. `)]),
  );

  it.each([
    ['en', 'It is essentially sodium-free and lactose free.', ['talc']],
    ['en', 'It does not contain sucrose, lactose, gluten or tartrazine.', ['talc']],
    ['en', 'Lactose intolerance is no obstacle.', ['talc']],
    ['en', 'Sorbitol is a source of fructose.', ['E 420']],
    ['de', 'Es ist glutenfrei und enthält keine Lactose.', ['talc']],
    ['fi', 'Laktoosi ja vehnätärkkelys.', ['Lactosum monohydricum', 'Tritici amylum']],
    ['en', 'Peanut oil.', ['Erdnussöl']],
    ['en', 'Lactose.', []],
    ['es', 'Hipericinas. Disolvente de extracción: etanol.', ['talc']],
  ])('is no disagreement in %s: %s', async (language, text, names) =>
    expect(await check(text, names, { language })).toEqual([]),
  );

  it('counts only among the ingredients', async () =>
    expect(await check('Your blood glucose may rise.', ['talc'], { code: '200000029910' })).toEqual([]));
});

describe('a structured strength', () => {
  const check = (strength, text, name = 'examplol', more = {}) =>
    warnings('publish-strength-not-in-text', text, [
      ingredient(name, 'Active', { presentationRatio: ratio(strength), ...more }),
    ]);

  it.each([
    ['500 mg', '0.5 g'],
    ['2.5 mg', '2,5 mg'],
    ['1500 mg', '1.500 mg'],
    ['25000 IU', '25&#160;000 I.E.'],
    ['3000000 IU', '3 million units'],
    ['0.1 mg', '100 Mikrogramm'],
    ['22 µg', '22 mcg'],
    ['250 mg', '٢٥٠ ملغ'],
    ['200 mg', '２００ｍｇ'],
    ['200 mg', '50/200/25 mg'],
    ['20 mg/1 ml', 'Each 5 ml has 100 mg'],
    ['100 mg/5 ml', '20 mg/ml'],
    ['10 mg/1 g', '1% cream'],
    ['40 mg', '40 மில்லிகிராம்'],
  ])('of %s is found as %s', async (strength, text) => expect(await check(strength, text)).toEqual([]));

  it.each([
    ['5 mg', '2.5 mg, 25 mg or 50 mg for 5 days'],
    ['100 mg', '100 micrograms'],
    ['20 mg/1 ml', '50 mg in 5 ml'],
    ['100 IU', '1000 IU'],
  ])('of %s is not %s', async (strength, text) =>
    expect(await check(strength, text)).toEqual([expect.stringContaining(`"examplol ${parseFloat(strength)} `)]),
  );

  it('is not looked for among placeholders', async () => expect(await check('5 mg', 'unavailable')).toEqual([]));

  it('may be of the salt where the text gives the base', async () => {
    const referenceStrength = [{ substance: { concept: { text: 'base' } }, strengthRatio: ratio('5 mg') }];
    expect(await check('8 mg', '5 mg', 'examplol citrate', { referenceStrength })).toEqual([]);
    expect(await check('6.94 mg', '5 mg', 'examplol besilate')).toEqual([]);
    expect(await check('7.5 mg', '5 mg', 'examplol besilate')).toHaveLength(1);
  });
});

it('knows titanium dioxide by its number and by its name', () =>
  expect(['E-171', 'dióxido de titanio', 'Titandioxid'].flatMap((name) => excipientsIn(name))).toEqual(
    Array(3).fill('titanium-dioxide'),
  ));
