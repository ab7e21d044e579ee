import fc from 'fast-check';
import { expect, it } from 'vitest';
import { lookupFiles } from '../../src/search/lookup-files.js';
import { DIRECTORY_PATH, nameFilesFor, suggest } from '../../src/search/names.js';
import { gtinIn } from '../../src/shared/gtin.js';

function suggester(names, otherNames = []) {
  const files = lookupFiles(
    names.map((name) => ({ entry: { name, slug: name, languages: ['en'] }, otherNames })),
    [],
  );
  const read = (path) => JSON.parse(files.get(path));
  return (query) =>
    suggest(query, nameFilesFor(query, read(DIRECTORY_PATH)).flatMap(read), 'en').map(({ entry, corrected }) =>
      corrected ? `${entry.name}?` : entry.name,
    );
}

it.each([
  ['celebrax', ['Celebrax']],
  ['CELEB', ['Celebrax', 'Celexa?']],
  ['celebarx', ['Celebrax?']],
  ['selebrux', ['Celebrax?']],
  ['cele brax', ['Celebrax?']],
  ['lagemiddel', ['Lægemiddel?']],
  ['laegemiddel', ['Lægemiddel']],
  ['dosol 2.5', ['Dosol 2.5 mg']],
  ['säure', ['Acetylsalicylsäure']],
  ['フェン', ['アセトアミノフェン錠']],
  ['xqzzy', []],
  ['25', []],
])('suggests for %s', (query, expected) => {
  expect(
    suggester([
      'Celebrax',
      'Celexa',
      'Lægemiddel',
      'Dosol 2.5 mg',
      'Dosol 25 mg',
      'Acetylsalicylsäure',
      'アセトアミノフェン錠',
    ])(query),
  ).toEqual(expected);
});

it("uses a document's longer name to narrow a match, but not to make one", () => {
  const suggestFor = suggester(['Penol'], ['Penol 5 mg pre-filled pen']);
  expect([suggestFor('penol 5 mg'), suggestFor('filled')]).toEqual([['Penol'], []]);
});

it('finds a name among thousands with any one letter wrong', () => {
  const names = [...new Set(fc.sample(fc.stringMatching(/^([bcdfglmnprstvz][aeiou]){4}$/), 3000))];
  const suggestFor = suggester(names);
  fc.assert(
    fc.property(fc.constantFrom(...names), fc.nat(7), fc.constantFrom(...'qwyk'), (name, position, letter) => {
      expect(suggestFor(name.slice(0, position) + letter + name.slice(position + 1)).slice(0, 5)).toContain(`${name}?`);
    }),
  );
});

it.each([
  ['952 1234 567899', '09521234567899'],
  ['(17)270131(01)09521234567899', '09521234567899'],
  ['10AB\x1d0109521234567899', '09521234567899'],
  ['https://example.org/01/9521234567899/10/A?17=270131', '09521234567899'],
  ['(01)09521234567890', undefined],
  ['1234567', undefined],
])('reads the GTIN in %j', (text, gtin) => expect(gtinIn(text)).toBe(gtin));
