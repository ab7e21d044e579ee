import { describe, expect, it } from 'vitest';
import { withHeadingsOnce } from '../../src/epi/headings.js';
import { contentsHtml, nameHtml, sectionsHtml } from '../../src/site/html/sections.js';
import { epi, section } from '../support/fixtures.js';
import { readOne } from '../support/read.js';
import { uiIn } from '../support/ui.js';

async function page(...sections) {
  const { body } = await readOne(epi({ sections }));
  return { html: sectionsHtml(withHeadingsOnce(body.sections), uiIn(), body), contents: contentsHtml(body.outline) };
}
const linesOf = (html) => html.replace(/<\/(?:p|h\d|td|li)>/g, '|').replace(/<[^>]+>/g, '');

describe('a heading that the narrative repeats', () => {
  it.each([
    ['Storage', '<h2>5. Storage</h2><p>Cool.</p>', '5. Storage'],
    ['5. storage', '<div><p><b>Storage:</b></p><p>Cool.</p></div>', '5. Storage:'],
    ['Storage', '<p><b>STORAGE</b><br/>Cool.</p>', 'STORAGE'],
    ['A & B', 'A &amp; B<p>Cool.</p>', 'A &amp; B'],
  ])('is shown once: %s, %s', async (title, narrative, heading) => {
    const { html, contents } = await page(section(title, narrative));
    expect([linesOf(html), linesOf(contents)]).toEqual([`${heading}|Cool.|`, `${heading}|`]);
  });

  it.each([
    ['5. Storage', '<p>6. Storage</p>', '6. Storage|'],
    ['Tablets', '<p>30 tablets</p>', '30 tablets|'],
    ['Storage', '<p>Storage is easy.</p>', 'Storage is easy.|'],
    ['Dose', '<table><tr><td>Dose</td><td>5 mg</td></tr></table>', 'Dose|5 mg|'],
  ])('stays when it may say more: %s, %s', async (title, narrative, text) =>
    expect(linesOf((await page(section(title, narrative))).html)).toBe(`${title}|${text}`),
  );

  it('keeps lowered text and link targets, and skips no level', async () => {
    const { html } = await page(
      section('Vitamin D3', '<h1 id="top">Vitamin D<sub>3</sub></h1><h2>More</h2><p><a href="#top">Up</a></p>'),
    );
    const target = /href="#([^"]+)">Up/.exec(html)[1];
    expect(html).toContain(`<span id="${target}">Vitamin D<sub>3</sub></span></h2>`);
    expect(html).toMatch(/<h3 [^>]*>More<\/h3>/);
  });
});

describe('the overview of a leaflet', () => {
  const TITLES = ['Wat is Zorp', 'Hoe neemt u Zorp in', 'Bijwerkingen', 'Bewaren'];
  const items = (lines) => lines.map((line) => `<li>${line}</li>`).join('');
  async function links(overview, titles = TITLES.map((title, index) => `${index + 1}. ${title}`)) {
    const chapters = titles.map((title, index) => section(title, 'Tekst', { id: `c${index + 1}` }));
    const { html } = await page(section('Inhoud', overview), ...chapters);
    return [...html.matchAll(/<a href="#c(\d)">/g)].map(([, number]) => number).join('');
  }

  it.each([
    [`<ul>${items(TITLES)}</ul>`, '1234'],
    [`<ol>${items(TITLES.slice(0, 2))}</ol><ol>${items(TITLES.slice(2))}</ol>`, '1234'],
    [`<p>${TITLES.map((title, index) => `${index + 1}. ${title}`).join('<br/>')}</p>`, '1234'],
    [`<ol>${items(TITLES.with(1, 'Hoe gebruikt u Zorp'))}</ol>`, '1234'],
    [`<ol>${items(TITLES.with(1, 'Iets anders'))}</ol>`, '134'],
    [`<ul>${items(TITLES.toReversed())}</ul>`, ''],
    [`<ul>${items(['Bijwerkingen', 'Hoofdpijn', 'Koorts'])}</ul>`, ''],
  ])('links what is certain in %s', async (overview, expected) => expect(await links(overview)).toBe(expected));

  it('lends its numbers to references when the headings have none', async () =>
    expect(await links(`<p>Zie rubriek 3.</p><ol>${items(TITLES)}</ol>`, TITLES)).toBe('31234'));
});

it('keeps a strength with its unit, and a name as text', () =>
  expect(nameHtml('<Zorp> 2,5 mg, 3 gels')).toBe('&lt;Zorp&gt; <span class="strength">2,5 mg</span>, 3 gels'));
