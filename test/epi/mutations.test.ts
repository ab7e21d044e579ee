import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { documentValues } from '../../src/api/publish/values.js';
import { allSections } from '../../src/epi/model.js';
import { resourceToXml } from '../../src/fhir/write-xml.js';
import { parseXml } from '../../src/fhir/xml-tree.js';
import { productsHtml } from '../../src/site/html/products.js';
import { sectionsHtml } from '../../src/site/html/sections.js';
import { Validator } from '../../src/validate/validator.js';
import { epi, ingredients, pack, section } from '../support/fixtures.js';
import { inspectHtml, read } from '../support/read.js';
import { sampleJson } from '../support/sample.js';
import { uiIn } from '../support/ui.js';

const validator = new Validator();
const ui = uiIn();
const WORDS = ['WORDA', 'WORDB', 'WORDC', 'WORDD', 'WORDE'];
const HTML =
  '<p>WORDA 10<sup>9</sup> <a href="#x">WORDB</a></p><table><tr><td colspan="2">WORDC</td></tr></table><ol start="3"><li id="x">WORDD</li></ol>';
const base = epi({
  sections: [section('One', HTML, { section: [section('Two', '<p>WORDE</p>')] })],
  entries: [...ingredients('Testine'), pack('9521234567899')],
});
const HOSTILE = [
  '<',
  '>',
  '"',
  '&',
  '</p>',
  '<![CDATA[',
  '<!--',
  '\0',
  '\ud800',
  '<script>run()</script>',
  '<img src=x onerror="run()">',
  '<a href="javascript:run()">',
  '<svg onload="run()"/>',
  '<iframe src="//example.org">',
  '<style>',
  '<select>',
  '&#x3c;script&#x3e;',
  '{',
  ']',
  ',',
];

/** Reads, validates, renders and serves the input. Gives the text shown, unless a finding keeps it off the site. */
async function published(input) {
  const { documents, findings } = await read(input, { validator });
  for (const { message, hint } of findings) expect(`${message} ${hint}`).not.toMatch(/\[object Object\]|as a bug/);
  const shown = documents
    .filter(({ summary }) => !summary.rejected)
    .map(({ body, bundle }) => {
      const { text, tags, attributes } = inspectHtml(sectionsHtml(body.sections, ui) + productsHtml(body.products, ui));
      expect(tags.filter((tag) => /^(script|style|iframe|object|embed|form|link|meta|base)$/.test(tag))).toEqual([]);
      expect(
        attributes.filter(
          ([name, value]) =>
            /^on|^style$/.test(name) ||
            (name === 'href' && /^\s*(javascript|data):/i.test(value)) ||
            (name === 'src' && !value.startsWith('/media/')),
        ),
      ).toEqual([]);
      expect(new Set(allSections(body.sections).map(({ id }) => id)).size).toBe(allSections(body.sections).length);
      documentValues(bundle());
      parseXml(resourceToXml(bundle()));
      return text;
    });
  if (!shown.length) expect(findings.length).toBeGreaterThan(0);
  return { text: shown[0], findings };
}

const splices = fc.array(
  fc.record({
    at: fc.nat(10_000),
    remove: fc.nat(6),
    insert: fc.oneof(fc.constantFrom('', ...HOSTILE), fc.string({ unit: 'binary', maxLength: 3 })),
  }),
  { minLength: 1, maxLength: 3 },
);
const spliced = (text, edits) =>
  edits.reduce(
    (result, { at, remove, insert }) =>
      result.slice(0, at % result.length) + insert + result.slice((at % result.length) + remove),
    text,
  );

describe('mutated input never crashes and never runs', () => {
  it('as JSON or XML text', async () => {
    const [document] = (await read(base)).documents;
    const texts = [JSON.stringify(base), resourceToXml(document.bundle())];
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...texts),
        splices,
        async (text, edits) => void (await published(spliced(text, edits))),
      ),
    );
  });

  it('with any value in any place', async () => {
    const rich = sampleJson('pyrelle/leaflet.en.json');
    const placesIn = (node, path = []) =>
      typeof node === 'object' && node
        ? Object.entries(node).flatMap(([key, value]) => [[...path, key], ...placesIn(value, [...path, key])])
        : [];
    const values = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.constantFrom(undefined, [[]], [null], 'constructor', 'javascript:run()', ...HOSTILE),
    );
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.constantFrom(...placesIn(rich)), values), { minLength: 1, maxLength: 8 }),
        async (edits) => {
          const bundle = structuredClone(rich);
          for (const [path, value] of edits) {
            const holder = path.slice(0, -1).reduce((node, key) => node?.[key], bundle);
            if (typeof holder === 'object' && holder) holder[path.at(-1)] = structuredClone(value);
          }
          await published(bundle);
        },
      ),
      // Each run validates and renders a whole leaflet, with up to eight faults in it.
      { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 3) },
    );
  });

  it('as XHTML, and loses no word without a finding that says so', async () => {
    const pieces = HTML.split(/(WORD.)/).flatMap((piece) =>
      WORDS.includes(piece) ? [` ${piece} `] : piece.split(/(?=<)/),
    );
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.nat(pieces.length - 1), fc.constantFrom('drop', ...HOSTILE)), {
          minLength: 1,
          maxLength: 4,
        }),
        async (edits) => {
          const html = pieces
            .map((piece, index) =>
              edits.reduce(
                (text, [at, edit]) =>
                  at !== index ? text : edit !== 'drop' ? edit + text : piece.includes('WORD') ? text : '',
                piece,
              ),
            )
            .join('');
          const { text, findings } = await published(epi({ html }));
          if (text !== undefined && !findings.some(({ rule }) => rule === 'publish-removed-markup'))
            expect(text.match(/WORD./g), html).toEqual(WORDS.slice(0, 4));
        },
      ),
    );
  });
});
