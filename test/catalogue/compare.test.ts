import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { compareDocuments } from '../../src/catalogue/compare/compare.js';
import { allSections } from '../../src/epi/model.js';
import { concept, entry, epi, ref, section } from '../support/fixtures.js';
import { inspectHtml, readOne } from '../support/read.js';

const bodyOf = async (options) => (await readOne(epi(options))).body;
const compare = async (before, after) => compareDocuments(await bodyOf(before), await bodyOf(after));
const changeOf = async (before, after) => (await compare({ html: before }, { html: after })).sections[0]!;
const row = (...cells) => `<tr>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>`;

describe('text', () => {
  it.each([
    ['Take 2.5 mg daily', 'Take 25 mg daily', 'Take <del>2.5</del><ins>25</ins> mg daily'],
    ['10<sup>9</sup>/l', '109/l', '<del>10<sup>9</sup></del><ins>109</ins>/l'],
    ['age <u>&gt;</u> 12', 'age &gt; 12', 'age <del><u>&gt;</u></del><ins>&gt;</ins> 12'],
    ['Do not chew', 'Do chew', 'Do<del> not</del> chew'],
    ['1日2回服用', '1日3回服用', '1日<del>2</del><ins>3</ins>回服用'],
    ['خذ قرصًا واحدًا', 'خذ قرصين واحدًا', 'خذ <del>قرصًا</del><ins>قرصين</ins> واحدًا'],
  ])('%s to %s is a change', async (before, after, html) => {
    const dir = /\p{sc=Arabic}/u.test(html) ? ' dir="rtl"' : '';
    expect(await changeOf(before, after)).toMatchObject({ status: 'changed', html: `<p${dir}>${html}</p>` });
  });

  it.each([
    [
      '<p style="font-family:Arial"><span>Ta</span><span>ke 5&#160;mg</span></p><p>&#160;</p>',
      '<div><p><b>Take</b> <u>5 mg</u></p></div>',
    ],
    ['10<span style="vertical-align:super">9</span>', '10<sup>9</sup>'],
    ['<p>One. Two.</p>', '<p>One.</p><p>Two.</p>'],
    [`<table><thead>${row('<p>a</p>')}</thead></table>`, `<table>${row('a')}</table>`],
  ])('%s to %s is not', async (before, after) => expect((await changeOf(before, after)).status).toBe('unchanged'));

  it('keeps a table whole around a changed cell and a new row', async () => {
    const { html } = await changeOf(
      `<table>${row('Adults', '10 mg')}${row('x', '')}</table>`,
      `<table>${row('Adults', '5 mg')}${row('Children', 'None')}${row('x', '')}</table>`,
    );
    expect(html).toMatch(/<td><p><del>10<\/del><ins>5<\/ins> mg<\/p><\/td><\/tr><tr data-change="ins">/);
    expect((await changeOf(`<table>${row('a', 'x', '')}</table>`, `<table>${row('a', '', 'x')}</table>`)).status).toBe(
      'changed',
    );
  });

  it('keeps the numbers of both versions in a list', async () => {
    const { html } = await changeOf(
      '<ol><li>Shake</li><li>Wait</li><li>Pour</li></ol>',
      '<ol><li>Shake</li><li>Pour</li></ol>',
    );
    expect(html).toMatch(/<li value="2" data-change="del">.*Wait.*<p><del>3.<\/del><ins>2.<\/ins> Pour/);
  });

  it('sees a replaced figure', async () => {
    const figure = async (background) =>
      `<img src="data:image/png;base64,${(
        await sharp({ create: { width: 9, height: 9, channels: 3, background } })
          .png()
          .toBuffer()
      ).toString('base64')}"/>`;
    expect((await changeOf(await figure('red'), await figure('blue'))).html).toMatch(/<del><img.*<\/del><ins><img/);
  });
});

it('follows sections through renumbering, moving and new ids', async () => {
  const texts = {
    Dose: 'Take one tablet at night.',
    Storage: 'Keep it dry and cool.',
    Overdose: 'Call a doctor at once.',
    Driving: 'You may feel sleepy.',
  };
  const of = (...names) => ({
    sections: names.map((name, index) => section(name, texts[name] ?? `About ${name}`, { id: `s${index}` })),
  });
  const statuses = ({ sections }) => sections.map(({ title, status }) => `${title} ${status}`);
  expect(
    statuses(await compare(of('Dose', 'Storage', 'Overdose', 'Driving'), of('Driving', 'Kidneys', 'Dose', 'Storage'))),
  ).toEqual(['Driving moved', 'Kidneys added', 'Dose unchanged', 'Storage unchanged', 'Overdose removed']);
  const renumbered = await compare(
    { sections: [section('4. Dose', texts.Dose)] },
    { sections: [section('5. Dose', texts.Dose)] },
  );
  expect(renumbered.sections).toMatchObject([
    { titleHtml: '<del>4</del><ins>5</ins>. Dose', html: `<p>${texts.Dose}</p>` },
  ]);
});

it('lists changes to product data, through a change of name', async () => {
  const ingredient = (text, value) =>
    entry(text, {
      resourceType: 'Ingredient',
      for: [ref('product')],
      role: concept('Active'),
      substance: { code: { concept: { text } }, strength: [{ presentationQuantity: { value, unit: 'mg' } }] },
    });
  const { products } = await compare(
    { name: 'Velo 5', entries: [ingredient('velo', 5), ingredient('lactose', 1)] },
    { name: 'Velo 6', entries: [ingredient('velo', 6)] },
  );
  expect(products.map(({ part, fact, before, after }) => [part, fact?.key, before[0]?.text, after[0]?.text])).toEqual([
    ['product', 'name', 'Velo 5', 'Velo 6'],
    ['ingredients', 'strength', '5 mg', '6 mg'],
    ['ingredients', undefined, 'lactose', undefined],
  ]);
});

it('is the old text without its insertions, and the new text without its deletions', () => {
  const words = fc
    .array(
      fc.constantFrom(
        'take',
        ' ',
        ' ',
        ' ',
        '2.5',
        '25',
        'mg',
        '<sup>9</sup>',
        '<b>not</b>',
        '服用',
        'قرص',
        '&lt;',
        ',',
        '<br/>',
      ),
      { maxLength: 12 },
    )
    .map((parts) => parts.join(''));
  const some = (item, wrap) => fc.array(item, { minLength: 1, maxLength: 3 }).map((items) => wrap(items.join('')));
  const block = fc.oneof(
    words.map((text) => `<p>${text}</p>`),
    some(
      words.map((text) => `<li>${text}</li>`),
      (items) => `<ul>${items}</ul>`,
    ),
    some(
      some(
        words.map((text) => `<td>${text}</td>`),
        (cells) => `<tr>${cells}</tr>`,
      ),
      (rows) => `<table>${rows}</table>`,
    ),
  );
  const sections = fc
    .array(fc.tuple(fc.constantFrom('1. Dose', '2. Dose', 'Storage'), some(block, String)), {
      minLength: 1,
      maxLength: 3,
    })
    .map((all) => all.map(([title, html]) => section(title, html)));
  const textOf = (html, without?) =>
    inspectHtml(
      html
        .replace(new RegExp(`<${without}>.*?</${without}>`, 'g'), '')
        .replace(/<sup>(.*?)<\/sup>/g, (_, raised) => raised.replace(/9/g, '⁹'))
        .replace(/<\/?(p|li|td|br)\b[^>]*>/g, ' '),
    )
      .text.replace(/\s+/g, ' ')
      .trim();
  const whole = ({ sections: all }) =>
    textOf(
      allSections(all)
        .map(({ title, html }) => `<p>${title}</p>${html}`)
        .join(''),
    );
  const shown = (changes, without) =>
    textOf(changes.map(({ titleHtml, html }) => `<p>${titleHtml}</p>${html}`).join(''), without);
  return fc.assert(
    fc.asyncProperty(sections, sections, async (old, current) => {
      const [before, after] = [await bodyOf({ sections: old }), await bodyOf({ sections: current })];
      const changes = compareDocuments(before, after).sections;
      expect(shown(changes, 'del')).toBe(whole(after));
      expect(
        shown(
          changes.filter(({ status }) => status !== 'added').sort((a, b) => a.oldPosition! - b.oldPosition!),
          'ins',
        ),
      ).toBe(whole(before));
    }),
  );
});
