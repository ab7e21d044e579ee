import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { negationIn } from '../../src/search/negation.js';
import { isIngredientWord, withoutIngredient } from '../../src/search/without-ingredient.js';
import WORDINGS from '../../src/site/query-wording/negation.json' with { type: 'json' };

const read = (language, query) => negationIn(query, [WORDINGS[language]], (word) => isIngredientWord(word, language));

it('has wording for every interface language', () =>
  expect(Object.keys(WORDINGS).map((language) => `${language}.json`)).toEqual(readdirSync('src/site/translations')));

it.each([
  ['en', 'Lorvex 2.5 mg without lactose', 'lactose', 'Lorvex 2.5 mg'],
  ['en', 'lactose-free tablets', 'lactose', 'tablets'],
  ['en', 'Lorvex, peanut oil and soya free', 'peanut oil soya', 'Lorvex,'],
  ['en', 'gluten free lactose free', 'gluten lactose', ''],
  ['en', 'gluten- and lactose-free', 'gluten lactose', ''],
  ['en', 'doesn’t contain any gelatin, talc or E 110 syrup', 'gelatin talc E 110', 'syrup'],
  ['en', '"dry cough" free from sugar', 'sugar', '"dry cough"'],
  ['en', 'no lactose', 'lactose', ''],
  ['es', 'sin aceite de cacahuete ibuprofeno', 'aceite cacahuete', 'ibuprofeno'],
  ['de', 'laktosefreie Tabletten', 'laktose', 'Tabletten'],
  ['de', 'gluten- und laktosefrei', 'gluten laktose', ''],
  ['fr', 'ne contient pas d’arachide', 'arachide', ''],
  ['fi', 'laktoositon', 'laktoosi', ''],
  ['hu', 'laktóz nélkül', 'laktóz', ''],
  ['cs', 'bezlaktózový', 'laktózový', ''],
  ['el', 'ΧΩΡΙΣ λακτόζη', 'λακτόζη', ''],
  ['mt', 'minghajr lactose', 'lactose', ''],
  ['ar', 'خالٍ من اللاكتوز', 'اللاكتوز', ''],
  ['ja', '乳糖を含まない錠剤', '乳糖', '錠剤'],
])('in %s, reads %s', (language, query, excluded, rest) => expect(read(language, query)).toEqual({ excluded, rest }));

it.each([
  ['en', '"lactose free"'],
  ['en', 'free fatty acids'],
  ['en', 'non-small cell'],
  ['en', 'no appetite'],
  ['en', 'without'],
  ['cs', 'bezafibrát'],
  ['fi', 'Proton'],
])('in %s, leaves %s alone', (language, query) => expect(read(language, query)).toBeUndefined());

it.each([
  ['es', 'soy alérgica a la lactosa', 'lactosa', 'soy'],
  ['es', 'alergia al maní y al huevo', expect.stringMatching(/maní.*huevo/), ''],
  ['en', 'allergic to eggs, which vaccine', 'eggs', 'which vaccine'],
  ['en', 'lactose intolerant painkiller', 'lactose', 'painkiller'],
  ['pt', 'intolerante à lactose', 'lactose', ''],
  ['da', 'allergisk over for æg', 'æg', ''],
  ['nb', 'laktoseintolerant', 'laktose', ''],
  ['de', 'allergisch gegen Soja', 'Soja', ''],
  ['ja', '卵アレルギー', '卵', ''],
])('in %s, reads the allergy in %s', (language, query, excluded, rest) =>
  expect(read(language, query)).toEqual({ excluded, rest, isAllergy: true }),
);

it.each([
  ['es', 'soy alérgico al polen'],
  ['en', 'allergic rhinitis'],
  ['en', 'allergy drops sodium cromoglicate'],
])('in %s, finds no ingredient to leave out in %s', (language, query) => expect(read(language, query)).toBeUndefined());

it('leaves out egg by the name of its protein, and peanut by its American Spanish name', () => {
  const without = (typed) => withoutIngredient(typed, { ingredient: [] } as never, 'es');
  expect(without('huevo').vetoes.map(({ typed }) => typed)).toContain('ovoalbumina');
  expect(without('huevo').trustsData).toBe(false);
  expect(without('maní').listed).toEqual(without('cacahuete').listed);
});
