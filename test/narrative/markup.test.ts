import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { markdownHtml } from '../../src/narrative/markdown.js';
import { epi, section } from '../support/fixtures.js';
import { inspectHtml, read, render, rulesOf } from '../support/read.js';

const REVIEW = 'publish-tracked-changes';
const JOINED = 'publish-joined-digits';
const span = (attributes, text = 'x') => `<span ${attributes}>${text}</span>`;

describe('review markup', () => {
  it.each([
    ...`TrackChangeTextDeletion ck-suggestion-marker ice-ins fr-tracking-deleted deletestart msoDel MsoCommentText diff-add
      is_removed REVISION tc-del tox-comment ProseMirror-insertion redline added cmt3`
      .split(/\s+/)
      .map((name) => span(`class="run ${name}"`)),
    span('data-mce-annotation-uid="7"'),
    span('data-op="delete"'),
    span(`data-mark='{"kind":"insertion"}'`),
    span('role="deletion"'),
    span('title="Deleted by QA"'),
    span('style="color:red;mso-comment-reference:QA_1"'),
    span('style="mso-special-character:comment"'),
    '<w:moveFrom xmlns:w="urn:w">x</w:moveFrom>',
    '<t:x xmlns:t="urn:acme:track-changes">x</t:x>',
    '<comment>x</comment>',
    '<a href="#cmnt4">[d]</a>',
    '<a id="comment-ref-2">x</a>',
    '<a name="_msocom_1">x</a>',
    'Commented [QA2]: too high?',
    'Take {--one--} tablet',
    '<?Fm Condstart FM8_TRACK_CHANGES_DELETED?>x',
    '<?Pub Tag revision="deleted"?>x',
    span('title="QA, 3 May 2026: Deleted"'),
    span('aria-label="Deleted text"'),
    span('aria-description="Suggested insertion by QA"'),
    span('data-discussion-id="7"'),
    ...'eingefuegt verwijderd texto-eliminado DeltaViewMoveSource review-note diff-minus trk-chg'
      .split(' ')
      .map((name) => span(`class="${name}"`)),
    ...['Met opmerkingen', 'Z komentarzem', 'Примечание', 'コメントの追加'].map((label) => `${label} [QA1]: x`),
    'x [Comment: too high?]',
    '<?oxy_insert_start author="QA"?>x<?oxy_insert_end?>',
  ])('blocks %s', async (html) => {
    expect(rulesOf(await render(`<p>${html}</p>`), 'blocking')).toEqual([REVIEW]);
  });

  it.each([
    ...'insulin model package-insert insertionSite date-of-revision contenido-del-envase dose-change recommended'
      .split(' ')
      .map((name) => span(`class="${name}"`)),
    ...'comment-prendre-ce-medicament how-to-insert-the-ring insertion removal-1'
      .split(' ')
      .map((id) => span(`id="${id}"`)),
    span('data-deleted="false" title="Remove the cap" style="mso-border-insideh:none"'),
    '<a href="https://example.org/comments">x</a>',
    span('title="The cap is removed by turning it" aria-label="Insertion" class="note plus"'),
    '<?xml-stylesheet href="insert.css"?>Vitamin [B12]: x',
    '<math xmlns="http://www.w3.org/1998/Math/MathML"><semantics><mi>x</mi><annotation>x</annotation></semantics></math>',
  ])('lets %s pass', async (html) => {
    expect(rulesOf(await render(`<p>${html}</p>`), 'blocking')).toEqual([]);
  });

  it('blocks it in a title', async () => {
    const file = await read(epi({ sections: [section('Take <del>1</del><ins>2</ins>', '<p>x</p>')] }));
    expect(file.findings.find(({ rule, path }) => rule === REVIEW && path.endsWith('.title'))).toBeDefined();
  });

  it('allows only the names that the publisher lists', async () => {
    const blocks = async (names) =>
      rulesOf(await read(epi({ html: span(`class="${names}"`) }), { allowedMarkup: ['comment-box'] }), 'blocking');
    expect(await blocks('comment-box')).toEqual([]);
    expect(await blocks('comment-box deleted')).toEqual([REVIEW]);
  });
});

describe('a narrative in an XML file', () => {
  it.each([
    ['<?oxy_delete content="1"?>2', REVIEW],
    [span('xmlns:t="urn:t" t:state="deleted"'), REVIEW],
    ['1<!-- to -->2', JOINED],
    [`1${span('xmlns:t="urn:t" t:v="b"', 2)}`, JOINED],
  ])('is checked for %s', async (html, rule) => {
    const text = `<text><status value="additional"/><div xmlns="http://www.w3.org/1999/xhtml">${html}</div></text>`;
    const composition = `<Composition><status value="final"/><section>${text}</section></Composition>`;
    const xml = `<Bundle xmlns="http://hl7.org/fhir"><type value="document"/><entry><resource>${composition}</resource></entry></Bundle>`;
    expect(rulesOf(await read(xml))).toContain(rule);
  });
});

describe('the number guard', () => {
  it.each([
    [span('class="was"', 1) + span('class="now"', 2), 'Take 12 mg'],
    [`${span('data-v="a"', '0.')}5`, 'Take 0.5 mg'],
    [`1${span('class="q"', ',')}5`, 'Take 1,5 mg'],
    [`١${span('class="q"', '')}٢`, 'Take ١٢ mg'],
    ['1<?dash?>2', 'Take 12 mg'],
    ['<b>1</b><!-- to -->2', 'Take 12 mg'],
    ['<s>1</s>2', 'Take 12 mg'],
    [`1${span('style="color:gray"', 2)}`, 'Take 12 mg'],
    ['1<x:b xmlns:x="urn:x"/>2', 'Take 1 2 mg'],
    ['<part>1</part><part>2</part>', 'Take 1 2 mg'],
  ])('quotes the result of %s', async (source, result) => {
    const { html, findings } = await render(`<p>Take ${source} mg</p>`);
    expect(inspectHtml(html).text).toBe(result);
    expect(findings.find(({ rule }) => rule === JOINED)?.message).toContain(`"${result}"`);
  });

  it.each([
    span('class="run"', 1) + span('class="run"', 2),
    `1${span('lang="EN-GB" style="letter-spacing:-.05pt"', 2)}<a name="_Hlk1"/>5`,
    `10<sup>${span('class="q"', 9)}</sup>`,
    `1 ${span('class="q"', 2)}`,
    span('class="q"', '1<b>2</b>'),
  ])('is quiet about %s', async (source) => {
    expect(rulesOf(await render(`<p>${source}</p>`))).not.toContain(JOINED);
  });

  const mathml = (content) => `<math xmlns="http://www.w3.org/1998/Math/MathML">${content}</math>`;
  const omml = (content) =>
    `<oMath xmlns="http://schemas.openxmlformats.org/officeDocument/2006/math">${content}</oMath>`;
  const run = (text, properties = '') => `<r><rPr>${properties}</rPr><t>${text}</t></r>`;

  it.each([
    '<small>1</small><!-- to --><small>2</small>',
    '1<!--[if gte vml 1]><v:line/><![endif]-->2',
    '1\v2',
    '1&#173;2',
    mathml('<mn class="was">1</mn> <mn class="now">2</mn>'),
    mathml('<mfrac><mn>1<part>2</part></mn><mn>5</mn></mfrac>'),
    `1${mathml('<mn>2</mn>')}`,
    omml(run(1)) + omml(run(2)),
    omml(run(1, '<strike/>') + run(2)),
    omml(run(1, '<vanish/>') + run(2)),
    omml(span('class="was"', run(1)) + run(2)),
    omml(span('style="color:red"', run(1)) + run(2)),
  ])('finds the 12 in %j', async (source) => {
    const { findings } = await render(`<p>Take ${source} mg</p>`);
    expect(findings.find(({ rule }) => rule === JOINED)?.message).toContain('12');
  });

  it.each([
    mathml('<mn>0</mn><mo>,</mo><mn>85</mn>'),
    `1${mathml('<mfrac><mn class="a">1</mn><mn class="b">2</mn></mfrac>')}`,
    mathml('<msup><mn>10</mn><mn class="q">9</mn></msup>'),
    omml(run(1, '<strike val="0"/>') + run(2)),
    'tab&#173;let 1\x1e2',
  ])('finds no new number in %j', async (source) => {
    expect(rulesOf(await render(`<p>${source}</p>`))).not.toContain(JOINED);
  });

  it('reports an unknown element in any namespace, and keeps its text', async () => {
    const { html, findings } = await render('<p xmlns:x="urn:x"><x:source>a</x:source></p>');
    expect(html).toBe('<p>a</p>');
    expect(findings.find(({ rule }) => rule === 'publish-ignored-style')?.message).toContain('<source>');
  });

  it('shows Markdown as typed rather than join its digits', () => {
    expect(markdownHtml('2*5*10 ml')).toBeUndefined();
    expect(markdownHtml('**10** ml')).toBe('<p><strong>10</strong> ml</p>');
  });

  it('finds no silent new number in random unknown markup', async () => {
    const name = fc.stringMatching(/^zq[a-z]{1,6}$/);
    const markup = fc.tuple(name, fc.nat(6)).map(([word, kind]) => (text) => {
      if (kind === 0) return `<${word}>${text}</${word}>`;
      if (kind === 1) return `<n:${word} xmlns:n="urn:${word}">${text}</n:${word}>`;
      return span(
        [`class="${word}"`, `data-${word}="1"`, `${word}="1"`, `style="mso-${word}:1"`, `id="${word}"`][kind - 2],
        text,
      );
    });
    const digits = fc.string({ unit: fc.constantFrom(...'0179٣۴५５𝟐'), minLength: 1, maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(
        fc.tuple(digits, fc.constantFrom('', '.', ',', '٫', '\u200b'), digits),
        fc.array(markup, { minLength: 1, maxLength: 3 }),
        fc.nat(4),
        fc.constantFrom('p', 'pre', 'h2'),
        async ([a, sign, b], layers, place, block) => {
          const wrap = (text) => layers.reduce((inner, layer) => layer(inner), text);
          const source = [
            wrap(a) + sign + b,
            a + sign + wrap(b),
            a + wrap(sign) + b,
            a + wrap('') + sign + b,
            wrap(a + sign) + b,
          ][place];
          const { html, findings } = await render(`<${block}>Take ${source} mg</${block}>`);
          const quotes = findings.filter(({ rule }) => rule === JOINED).map(({ message }) => message);
          expect(quotes.join()).toContain(inspectHtml(html).text);
        },
      ),
      { seed: 24, numRuns: 200 },
    );
  });
});
