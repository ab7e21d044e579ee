import { expect, it } from 'vitest';
import { clausesOf } from '../../src/search/query.js';
import { relax } from '../../src/search/relax.js';

const DOCUMENTS = ['rash itch doctor', 'doctor fever 5 mg', 'doctor fever', 'doctor gout 7 ml'];
const count = async (clauses) =>
  DOCUMENTS.filter((text) => clauses.every(({ terms }) => terms.every((term) => text.includes(term.text)))).length;

it.each([
  ['rash zzz itch', 'rash itch'],
  ['fever rash itch', 'rash itch'],
  ['rash 5 mg', '5 mg'],
  ['rash "fever"', '"fever"'],
  ['7 mg', undefined],
  ['rash 9', undefined],
  ['rash "no such"', undefined],
  ['zzz yyy', undefined],
])('makes "%s" into %s', async (query, kept) => {
  expect((await relax(clausesOf(query, 'en'), count))?.map(({ typed }) => typed).join(' ')).toBe(kept);
});
