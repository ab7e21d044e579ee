import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { toText } from '../../src/narrative/reading.js';
import { fromHtml } from '../../src/narrative/tree.js';
import { epi, section } from '../support/fixtures.js';
import { readOne, render, rulesOf } from '../support/read.js';

const span = (style, text = '') => `<span style="${style}">${text}</span>`;
const math = (inside) => `<math xmlns="http://www.w3.org/1998/Math/MathML">${inside}</math>`;
const item = (level, text) => `<p style="mso-list:l0 level${level} lfo1">${span('mso-list:Ignore', '-')}${text}</p>`;
const warnings = (result) => rulesOf(result).filter((rule) => /style|colour|hidden|symbol/.test(rule));

describe('what is carried, without a warning', () => {
  it.each([
    [`Day 1${span('display:inline-block;width:36pt')}5 mg`, 'Day 1 5 mg'],
    [`2.${span('mso-tab-count:1')}5 ml`, '2. 5 ml'],
    [`${span('padding-inline-end:1em', '2.')}5 ml`, '2. 5 ml'],
    [`1${span('margin-left:0.2pt', 5)}`, '15'],
    ['<p style="display:flex"><span>1</span><span>5</span></p>', '1 5'],
    ['<p style="white-space:pre-line">1\n5</p>', '1<br>5'],
    [`10${span('font-size:70%;vertical-align:top', 9)}`, '10<sup>9</sup>'],
    [span('font-size:9pt', `10${span('vertical-align:top', 9)}`), '109'],
    [span('border-bottom:1px solid', '&gt;'), '<u>&gt;</u>'],
    ['<div style="border:1px solid">Warning</div>', '<div class="boxed">'],
    [span('text-transform:uppercase', 'take 5 µg'), '<span class="uppercase">take 5 </span>µg'],
    [span('writing-mode:vertical-rl;transform:rotate(180deg)', 'a'), '<span class="turned-270">a'],
    ['<bdi>1</bdi><bdi>2</bdi>', '<span dir="auto">1</span><span dir="auto">2</span>'],
    [
      item(1, 'a') + item(2, 'b') + item(1, 'c'),
      '<li>- a<ul class="unlist typed-markers"><li>- b</li></ul></li><li>- c',
    ],
    ['<p style="margin-left:36pt">- a</p>', '<p class="indent-2">'],
    ['<style>p .a{font-family:Symbol} .a{font-family:Arial}</style><p><span class="a">m</span>g</p>', 'µg'],
    ['<style>p{font:9pt Symbol!important}</style><p style="font-family:Arial"><span>m</span></p>', 'µ'],
    ['<style>.a::before{content:"\\2265 "}</style><p class="a">5</p>', '≥5'],
    [
      '<style>ol{counter-reset:n 2}li:before{counter-increment:n;content:counter(n,lower-roman) ". "}</style><ol><li>a</li><li>b</li></ol>',
      '<li>iii. a</li><li>iv. b</li>',
    ],
    [span('color:navy', 'All of it'), 'All of it'],
    [`<p style="background:black">${span('color:white', 'Stop')}</p>`, 'Stop'],
  ])('%s', async (source, html) => {
    const result = await render(source);
    expect(result.html).toContain(html);
    expect(warnings(result)).toEqual([]);
  });

  it("applies another narrative's sheet, unless the section defines the selector itself", async () => {
    const text = '<p>10<span class="a">9</span></p>';
    const div = '<div xmlns="http://www.w3.org/1999/xhtml"><style>.a{vertical-align:super}</style>A</div>';
    const sections = [section('A', text), section('B', `<style>.a{font-size:12pt}</style>${text}`)];
    const { body } = await readOne(epi({ sections, composition: { text: { status: 'additional', div } } }));
    expect(body.sections.map(({ html }) => html)).toEqual(['<p>10<sup>9</sup></p>', '<p>109</p>']);
  });

  it('turns a figure', async () => {
    const png = await sharp({ create: { width: 80, height: 20, channels: 3, background: 'red' } })
      .png()
      .toBuffer();
    const { html, media } = await render(
      `<img style="transform:rotate(90deg)" width="40" src="data:image/png;base64,${png.toString('base64')}"/>`,
    );
    expect(html).toContain('width="10" height="40"');
    expect(await sharp(media[0].bytes).metadata()).toMatchObject({ width: 20, height: 80 });
  });
});

it.each([
  [math('<mn>2</mn><mfenced><mrow><mn>5</mn><mo>+</mo><mi>age</mi></mrow></mfenced>'), '2(5+age)'],
  [math('<mfenced open="[" separators=";"><mn>1</mn><mn>2</mn></mfenced>'), '[1;2)'],
  [math('<mn>1</mn><mfrac><mn>1</mn><mn>2</mn></mfrac>'), '1 1/2'],
  [
    math('<mfrac><mrow><mi>a</mi><mo>+</mo><mn>1</mn></mrow><msup><mn>10</mn><mn>9</mn></msup></mfrac>'),
    '(a+1)/(10^9)',
  ],
  [span('display:inline-block', span('display:block;border-bottom:1px solid', 1) + span('display:block', 2)), '1/2'],
])('reads the formula %s', async (source, text) => {
  expect(toText(fromHtml((await render(source)).html)).trim()).toBe(text);
});

it.each([
  ...['transform:scaleX(-1)', 'some-new-property:1', 'float:right', 'vertical-align:var(--up)', 'margin-left:-1em'].map(
    (style) => [span(style, 'a'), 'publish-ignored-style'],
  ),
  ...['color:#fff', 'color:transparent', 'font-size:1px', 'opacity:0', 'height:0;overflow:hidden'].map((style) => [
    span(style, 'a'),
    'publish-hidden-text',
  ]),
  ['<p style="text-indent:-9999px">a</p>', 'publish-hidden-text'],
  ['<style>@import "a.css";</style>a', 'publish-ignored-style'],
  ['<style>@media print{p{font-family:Symbol}}</style><p>m</p>', 'publish-ignored-style'],
  ['<meter>a</meter>', 'publish-ignored-style'],
  [`<p dir="rtl">${span('display:table-cell', 1)}</p>`, 'publish-ignored-style'],
  ['<p popover="auto">a</p>', 'publish-ignored-style'],
  [math('<menclose notation="longdiv"><mn>1</mn></menclose>'), 'publish-ignored-style'],
  [`${span('color:red', '40 mg')}, 20 mg`, 'publish-colour'],
  ['2 \uf0b0C', 'publish-assumed-symbol'],
])('reports %s', async (source, rule) => {
  expect(warnings(await render(source))).toEqual([rule]);
});
