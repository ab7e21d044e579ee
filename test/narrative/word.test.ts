import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { rememberNumber, shownNumber } from '../../src/fhir/numbers.js';
import { parseXml } from '../../src/fhir/xml-tree.js';
import { div, epi, section } from '../support/fixtures.js';
import { read, readOne, render, rulesOf } from '../support/read.js';

const NAMESPACES =
  'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"';
const inXml = (html) => `<p ${NAMESPACES}>${html}</p>`;
const m = (name, ...content) => `<m:${name}>${content.join('')}</m:${name}>`;
const run = (text) => m('r', m('t', text));
const arg = (name, text) => m(name, run(text));
const set = (name, values) =>
  m(`${name}Pr`, ...Object.entries(values).map(([key, value]) => `<m:${key} m:val="${value}"/>`));
const HALF = m('oMath', m('f', arg('num', '1'), arg('den', '2')));
const HALF_SHOWN = '<mfrac><mn>1</mn> <mn>2</mn></mfrac>';

const xmlFile = (html, root = 'Bundle') =>
  `<${root} xmlns="http://hl7.org/fhir"><type value="document"/><entry><resource><Composition><language value="en"/><status value="final"/><type><text value="Package leaflet"/></type><title value="Velotrin"/><section><title value="Dose"/><text><status value="additional"/>${div(html)}</text></section></Composition></resource></entry></${root}>`;
const pageOf = (document) => document.body.sections[0].html;
const servedOf = (document) => document.bundle().entry[0].resource.section[0].text.div;

/** The page is the same from XML, JSON and HTML, and again from the download. */
async function shownEverywhere(html) {
  const pages = new Set();
  for (const source of [xmlFile(inXml(html)), epi({ html: inXml(html) }), epi({ html: `<p>${html}</p>` })]) {
    const document = await readOne(source);
    pages.add(pageOf(document)).add(pageOf(await readOne(document.bundle())));
  }
  expect([...pages]).toHaveLength(1);
  return [...pages][0];
}

describe('equations', () => {
  it.each([
    [m('f', m('num', run('1'), run('0')), arg('den', '2.5')), '<mfrac><mn>10</mn><mn>2.5</mn></mfrac>'],
    [m('sSup', arg('e', '10'), arg('sup', '9')), '<msup><mn>10</mn><mn>9</mn></msup>'],
    [m('sSubSup', arg('e', 'C'), arg('sub', 'max'), arg('sup', '2')), '<mi>C</mi><mi>max</mi><mn>2</mn></msubsup>'],
    [m('sPre', '<m:sub/>', arg('sup', '131'), arg('e', 'I')), '<mrow></mrow><mn>131</mn></mmultiscripts>'],
    [m('rad', set('rad', { degHide: 1 }), '<m:deg/>', arg('e', '4')), '<msqrt><mn>4</mn></msqrt>'],
    [m('rad', arg('deg', '3'), arg('e', '8')), '<mroot><mn>8</mn><mn>3</mn></mroot>'],
    [m('d', arg('e', '1'), arg('e', '2')), '<mo>(</mo><mn>1</mn><mo>|</mo><mn>2</mn><mo>)</mo>'],
    [m('d', set('d', { begChr: '[', endChr: '' }), arg('e', '1')), '<mo>[</mo><mn>1</mn></mrow>'],
    [m('nary', set('nary', { chr: '∑' }), arg('sub', '1'), arg('sup', '3'), arg('e', 'x')), '<munderover><mo>∑</mo>'],
    [m('nary', arg('sub', '0'), '<m:sup/>', arg('e', 'x')), '<msub><mo>∫</mo><mn>0</mn></msub>'],
    [m('func', arg('fName', 'ln'), arg('e', '2')), '<mi>ln</mi><mtext>\u2009</mtext><mn>2</mn>'],
    [m('limLow', arg('e', 'lim'), arg('lim', '0')), '<munder><mi>lim</mi><mn>0</mn></munder>'],
    [m('acc', arg('e', 'x')), '<mi>x</mi><mo>^</mo></mover>'],
    [m('bar', set('bar', { pos: 'top' }), arg('e', 'x')), 'class="rule-above"><mi>x</mi>'],
    [m('eqArr', arg('e', '1'), arg('e', '2')), '<mn>1</mn></mtd></mtr><mtr><mtd><mn>2</mn>'],
    [m('m', m('mr', arg('e', '1'), arg('e', '2'))), '<mn>1</mn></mtd><mtd><mn>2</mn>'],
    [m('f', `<i>${arg('num', '1')}</i>`, m('den', `<span>${m('r', '2')}</span>`)), HALF_SHOWN],
  ])('%s', async (omml, mathml) => {
    expect((await shownEverywhere(m('oMath', omml))).replaceAll('> <', '><')).toContain(mathml.replaceAll('> <', '><'));
  });

  it('reports a construct that it does not know, and keeps its numbers apart', async () => {
    const result = await render(inXml(m('oMath', m('novel', arg('e', '1'), arg('e', '2')))));
    expect(result.html).toMatch(/1<\/mn>.*<mspace.*<mn>2/);
    expect(rulesOf(result)).toContain('publish-ignored-style');
  });

  it('reads as a fraction in plain text', async () => {
    expect((await readOne(epi({ html: inXml(HALF) }))).texts[0].text).toContain('1/2');
  });

  it('blocks a tracked change inside one', async () => {
    const result = await render(inXml(m('oMath', m('f', m('fPr', '<w:del/>'), arg('num', '1'), arg('den', '2')))));
    expect(rulesOf(result, 'blocking')).toContain('publish-tracked-changes');
  });

  it.each([
    '<![if !msEquation]><span><!--[if gte vml 1]><v:shape/><![endif]--><![if !vml]><img src="a.png"><![endif]></span><![endif]>',
    '<!--[if !msEquation]--><img src="a.png"/><!--[endif]-->',
    '<!--[if !msEquation]><!--><img src="a.png"/><!--<![endif]-->',
    '',
  ])('shows a hidden one in place of %s', async (fallback) => {
    const html = `Take <!--[if gte msEquation 12]>${HALF}<![endif]-->${fallback} tablet`;
    const page = fallback.startsWith('<![') ? (await render(`<p>${html}</p>`)).html : await shownEverywhere(html);
    expect(page).toBe(`<p>Take <math displaystyle="true">${HALF_SHOWN}</math> tablet</p>`);
  });
});

describe('characters', () => {
  it.each([
    ['1<w:noBreakHyphen/>2', '1\u20112'],
    ['1\x1e2', '1\u20112'],
    ['1&#x1E;2', '1\u20112'],
    ['tab<w:softHyphen/>let tab\x1flet', 'tab\u00adlet tab\u00adlet'],
    ['1<w:tab/>5', '1 5'],
    ['1<w:br/>5<w:cr/>6', '1<br>5<br>6'],
    ['5 <w:sym w:font="Symbol" w:char="F06D"/>g <w:sym w:font="Wingdings" w:char="FC"/>', '5 µg ✓'],
    ['TNF\uf061, 5 \uf06dg, IFN-\uf06c, \uf077-3, \uf044', 'TNFα, 5 µg, IFN-λ, ω-3, Δ'],
  ])('%j', async (source, text) => {
    expect(await shownEverywhere(source)).toBe(`<p>${text}</p>`);
  });

  it('reads a hyphen in a title', async () => {
    const { body } = await readOne(epi({ sections: [section('Days 1\x1e2', '<p>a</p>')] }));
    expect(body.sections[0].title).toBe('Days 1\u20112');
  });
});

describe('what is reported', () => {
  const box = '<!--[if gte vml 1]><v:textbox><p>Once a week</p></v:textbox><![endif]-->';
  const field = (code) => `<!--[if supportFields]><span></span> ${code} <![endif]-->`;
  it.each([
    [box, ['publish-conditional-text']],
    [`${box}<!--[if !vml]-->Once a week<!--[endif]-->`, []],
    [`${box}<!--[if !vml]--> <!--[endif]-->`, ['publish-conditional-text']],
    ['<!--[if gte mso 9]><xml><w:View>Normal</w:View></xml><![endif]-->', []],
    [`${field('REF _Ref1 \\h')}Table 1`, []],
    [field('EQ \\f(1,2)'), ['publish-field-code']],
    ['<w:instrText>PAGEREF _Toc1</w:instrText>', ['publish-field-code']],
    ['see { REF _Ref4711 \\h }', ['publish-field-code']],
    ['HYPERLINK "https://example.org"', ['publish-field-code']],
    ['REF 4711, EQ-5D, SEQ ID 4. An error! Call us.', []],
    ['siehe Fehler! Verweisquelle konnte nicht gefunden werden.', ['publish-broken-reference']],
    ['voir Erreur\u00a0! Source du renvoi introuvable.', ['publish-broken-reference']],
    ['<b>错误!未找到引用源。</b>', ['publish-broken-reference']],
  ])('%s', async (html, rules) => {
    for (const source of [epi({ html: inXml(`a ${html}`) }), xmlFile(inXml(`a ${html}`))])
      expect(rulesOf(await read(source)).filter((rule) => /conditional|field|broken/.test(rule))).toEqual(rules);
  });
});

it('serves no comment or processing instruction, and every character of text', async () => {
  const piece = fc.constantFrom(
    ...[
      '<!-- secret -->',
      '<?note secret?>',
      '<!--[if x]>secret<![endif]-->',
      '<?a <!-- secret?>',
      '<!-- <?secret -->',
    ],
    ...['<![CDATA[<!-- kept -->]]>', 'a', '<b>1</b>', '&lt;!-- b --&gt;'],
  );
  await fc.assert(
    fc.asyncProperty(fc.array(piece), fc.boolean(), async (pieces, isXml) => {
      const html = `<p>x${pieces.join('')}</p>`;
      const document = await readOne(isXml ? xmlFile(html) : epi({ html }));
      expect(servedOf(document)).not.toContain('secret');
      parseXml(servedOf(document));
      expect(pageOf(await readOne(document.bundle()))).toBe(pageOf(document));
    }),
    { seed: 1, numRuns: 40 },
  );
});

it.each([
  ['1.2E+2', '120'],
  ['1.20e1', '12.0'],
  ['2.50E-1', '0.250'],
  ['-5e-7', '-0.0000005'],
  ['0.05E2', '5'],
  ['2.50', '2.50'],
])('shows %s as %s', (written, shown) => {
  const quantity = { value: Number(written) };
  rememberNumber(quantity, 'value', written);
  expect(shownNumber(quantity, 'value')).toBe(shown);
});

it('reads a Binary whose data is a data: URI', async () => {
  const source = epi({ html: '<p>a <img src="#dot"/></p>' });
  const data = `data:image/svg+xml;base64,${btoa('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>')}`;
  source.entry[0].resource.contained = [{ resourceType: 'Binary', id: 'dot', contentType: 'image/svg+xml', data }];
  expect((await readOne(source)).media).toHaveLength(1);
});

describe('a misspelt root', () => {
  it.each([
    xmlFile('<p>a</p>', 'bundle'),
    xmlFile('<p>a</p>', 'Bundel'),
    xmlFile('<p>a</p>', 'BUNDLE').replace(' xmlns="http://hl7.org/fhir"', ''),
    JSON.stringify({ ...epi(), resourceType: 'bundle' }),
  ])('blocks, and keeps its identity (%#)', async (source) => {
    const file = await read(source);
    expect(rulesOf(file, 'blocking')).toEqual(['publish-unreadable']);
    expect(file.refused).toMatchObject([{ rejected: true, language: 'en' }]);
  });

  it('is not seen in a file that is no ePI', async () => {
    expect(rulesOf(await read('<bundle><message>Hello</message></bundle>'))).toEqual(['publish-skipped']);
  });
});
