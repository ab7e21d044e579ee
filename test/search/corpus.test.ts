// Section search against a direct reading of real XML. SEARCH_CORPUS names a folder of Spanish files from AEMPS.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, it } from 'vitest';
import { indexed } from '../support/indexed.js';
import { read } from '../support/read.js';

const folder = process.env.SEARCH_CORPUS;
const INLINE = /^(span|b|i|u|em|strong|a|sub|font|s)$/;
const KINDS = { 100000155532: 'smpc', 100000155538: 'leaflet' };

const NUMBERS = { indications: '4.1', contraindications: '4.3', pregnancy: '4.6', 'side-effects': '4.8' };

const flat = (sections) => sections.flatMap((one) => [one, ...flat(one.sections)]);

/** Shares nothing with the product. */
function readDirectly(xml) {
  const [documents, open, path] = [[], [], []];
  const parser = new SaxesParser();
  const add = (text) => open.length > 1 && path.includes('div') && (open.at(-1).text += text);
  parser.on('opentag', ({ name, attributes: { value } }) => {
    const place = [...path.slice(-3), name].join('/');
    if (name === 'Composition' || name === 'section') {
      const own = { title: '', text: '', sections: [] };
      (open.at(-1)?.sections ?? documents).push(own);
      open.push(own);
    } else if (place.endsWith('section/title')) open.at(-1).title = value.trim();
    else if (place === 'Composition/type/coding/code') open[0].kind = KINDS[value];
    if (!INLINE.test(name)) add(' ');
    path.push(name);
  });
  parser.on('text', add);
  parser.on('closetag', ({ name }) => {
    if (!INLINE.test(name)) add(' ');
    if (path.pop() === 'section' || name === 'Composition') open.pop();
  });
  parser.write(xml).close();
  const wordsOf = (text) =>
    text
      .normalize('NFKD')
      .toLowerCase()
      .replace(/[\p{M}\p{Cf}]/gu, '')
      .match(/\p{L}+/gu) ?? [];
  return documents.map(({ sections, kind }) => (topic) => {
    const own = flat(sections).filter(({ title }) => kind === 'smpc' && title.startsWith(NUMBERS[topic]));
    return flat(own).flatMap(({ title, text }) => wordsOf(`${title} ${text}`));
  });
}

it.skipIf(!folder)(
  'finds in a section what the XML has there, with one group and with many',
  { timeout: 120_000 },
  async () => {
    const files = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
    const direct = files.flatMap(readDirectly);
    const documents = (await Promise.all(files.map((file) => read(file)))).flatMap((file) => file.documents);
    const [one, many] = [indexed(documents), indexed(documents, 12_000)];
    expect([documents.length, (await one('x')).groups, (await many('x')).groups > 2]).toEqual([direct.length, 1, true]);
    for (const topic of Object.keys(NUMBERS)) {
      const texts = direct.map((wordsUnder) => wordsUnder(topic));
      for (const word of fc.sample(fc.constantFrom(...new Set(texts.flat())), { seed: 1, numRuns: 60 })) {
        const having = texts.flatMap((words, position) => (words.includes(word) ? position : []));
        for (const search of [one, many]) {
          expect.soft((await search(word, { topic })).found, word).toEqual(expect.arrayContaining(having));
          const { found } = await search('', { topic, not: word });
          expect.soft(having.filter((position) => found.includes(position)).length, `not ${word}`).toBe(0);
        }
      }
    }
  },
);
