import { expect, it } from 'vitest';
import { review } from '../../src/pipeline/review.js';
import { StandaloneUi } from '../../src/report/diff/standalone.js';
import { reviewHtml } from '../../src/report/review/html.js';
import { reviewJson } from '../../src/report/review/json.js';
import { reviewMarkdown } from '../../src/report/review/markdown.js';
import { reviewText } from '../../src/report/review/text.js';
import { epi, list } from '../support/fixtures.js';
import { covering } from '../support/products.js';
import { Publisher } from '../support/publisher.js';

const velo = { name: 'Velo 5 mg', packs: [1] };
const v = (version, html, more = {}) => covering(velo, { version, html, ...more });
const one = { 'a.json': v('1', 'Take 109 units') };
const other = { 'other.json': epi({ name: 'Otherol' }) };

/** Records all but the last content, and reviews that. */
async function reviewed(...contents) {
  const publisher = new Publisher();
  for (const files of contents.slice(0, -1)) await publisher.push({ ...files, ...other });
  publisher.put({ ...contents.at(-1), ...other });
  const result = await review(publisher.options, publisher.workers);
  const { settings } = publisher.options;
  const ui = new StandaloneUi(settings, 'en');
  const [text, markdown, json] = [reviewText, reviewMarkdown, reviewJson].map((format) => format(result, ui));
  return { result, ui, text, markdown, json, html: reviewHtml(result, settings) };
}

const listed = (ids) => ({
  'a.json': epi({ id: 'a' }),
  'b.json': epi({ id: 'b', kind: 'smpc' }),
  'l.json': list('Testol', ids),
});
const named = (name, version, links = []) => ({ 'a.json': epi({ id: 'a', name, version, links }) });
const CONFIDENTIALITY = 'http://terminology.hl7.org/CodeSystem/v3-Confidentiality';
const ten = { name: 'Velo 10 mg', packs: [2] };
const half = (product) => covering(product, { version: '2', links: [['replaces', '1']] });

it.each([
  ['nothing', [one, one], [], []],
  ['a move', [one, { 'b.json': one['a.json'] }], [], []],
  ['a new document', [{}, one], ['new'], ['added']],
  ['an update', [one, { 'a.json': v('2', 'Other') }], ['changed'], []],
  ['a re-export', [one, { 'a.json': v('2', 'Take 109 units') }], ['reissued'], []],
  [
    'a new name',
    [named('Old 5 mg', '1'), named('New 5 mg', '2', [['replaces', '1']])],
    [expect.stringMatching(/^renamed/)],
    [],
  ],
  [
    'a split',
    [{ 'a.json': covering([velo, ten]) }, { 'a.json': half(velo), 'b.json': half(ten) }],
    Array(2).fill(expect.stringMatching(/^split/)),
    [],
  ],
  [
    'a dropped product',
    [{ 'a.json': covering([velo, ten]) }, { 'a.json': half(velo) }],
    [expect.stringMatching(/^!dropped/)],
    ['nothing'],
  ],
  [
    'an older version',
    [{ 'a.json': v('2', 'Now') }, { 'a.json': v('2', 'Now'), 'b.json': v('1', 'Then') }],
    ['history'],
    [],
  ],
  [
    'a code that opens another leaflet',
    [one, { 'b.json': covering(velo, { id: 'german', language: 'de' }) }],
    ['!removed', 'new'],
    ['other'],
  ],
  [
    'a readable update that cannot be published',
    [
      one,
      {
        ...one,
        'b.json': v('2', 'Other', {
          composition: { modifierExtension: [{ url: 'https://example.org/not', valueBoolean: true }] },
        }),
      },
    ],
    ['!rejected'],
    ['nothing'],
  ],
  ['a deletion', [one, {}], ['!removed'], ['nothing']],
  [
    'a restricting label',
    [one, { 'a.json': { ...one['a.json'], meta: { security: [{ system: CONFIDENTIALITY, code: 'R' }] } } }],
    ['!restricted'],
    ['nothing'],
  ],
  ['a recorded deletion', [one, {}, {}], [], []],
  ['a return', [one, {}, one], ['back'], ['added']],
  ['a withdrawal', [one, { 'a.json': v('2', 'Gone', { status: 'deprecated' }) }], ['!withdrawn'], ['nothing']],
  ['a delisting', [listed(['a', 'b']), listed(['b'])], ['!delisted'], []],
  ['a draft on top', [one, { 'a.json': v('2', 'Soon', { status: 'preliminary' }) }], ['!held'], []],
  ['going back', [one, { 'a.json': v('1', 'Edited') }, one], ['!held'], []],
  ['a broken update', [one, { 'a.json': '{"resourceType":' }], ['!rejected'], ['nothing']],
  [
    'a shared code',
    [one, { ...one, 'b.json': covering({ name: 'Nova 1 g', packs: [1] }, { id: 'nova' }) }],
    ['new'],
    ['choice'],
  ],
])('reports %s', async (_, contents, events, packs) => {
  const { result } = await reviewed(...contents);
  expect(result.documents.map((own) => `${own.alarming ? '!' : ''}${own.events}`)).toEqual(events);
  expect(result.packs.map(({ outcome }) => outcome)).toEqual(packs);
});

it('compares with the recorded version, and keeps a superscript apart', async () => {
  const out = await reviewed(one, { 'a.json': v('2', 'Between'), 'b.json': v('3', 'Take 10<sup>9</sup> units') });
  expect(out.result.documents.map(({ before }) => before.version)).toEqual(['1']);
  for (const format of [out.text, out.markdown, out.json]) expect(format).toMatch(/109.*\^\(.*9/);
  expect(out.html).toContain('<sup>');
});

it('shows a change of product data alone, in every format', async () => {
  const { text, markdown, json, html } = await reviewed(one, {
    'a.json': v('2', 'Take 109 units', { holder: 'Beta Ltd' }),
  });
  expect(text).toContain('Changes in product data.');
  for (const format of [text, markdown, json, html]) expect(format).toMatch(/Alpha Ltd.*Beta Ltd/);
});

it('shows no word of a draft, even through a finding', async () => {
  const draft = v('2', 'zqdraft', { status: 'preliminary', date: 'zqdraft', composition: { zqdraft: 1 } });
  const { result, text, markdown, json, html } = await reviewed(one, { 'a.json': draft, 'b.json': '{"a": zqdraft}' });
  expect(result.failed).toBe(true);
  expect(text + markdown + json + html).not.toContain('zqdraft');
});

it('fails for a new error, but not for a known one', async () => {
  const faulty = (version) => ({ 'a.json': v(version, version, { composition: { colour: 'red' } }) });
  expect((await reviewed(one, faulty('2'))).result.failed).toBe(true);
  expect((await reviewed(faulty('2'), faulty('3'))).result.failed).toBe(false);
});

it('escapes Markdown, and says what it cut to fit', async () => {
  const html = `&lt;img src=x&gt; [a](https://example.org) www.example.org @team #12 a|b ${'é '.repeat(3000)}`;
  const { result, ui, markdown } = await reviewed(one, { 'a.json': v('2', html) });
  expect(markdown).toContain('img src=x');
  expect(markdown).not.toMatch(/<img|\[a\]|https:\/\/|www\.|@|#12(?![\d;])|\|/);
  const cut = reviewMarkdown(result, ui, 4000);
  expect(Buffer.byteLength(cut)).toBeLessThan(4000);
  expect(cut).toMatch(/the changed words of 1 document.*Velo 5 mg/s);
});
