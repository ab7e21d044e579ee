import fc from 'fast-check';
import { expect, it } from 'vitest';
import { narrativeText } from '../../src/api/texts.js';
import { firstLine, withHeadingsOnce } from '../../src/epi/headings.js';
import { toLine, toText } from '../../src/narrative/reading.js';
import { fromHtml } from '../../src/narrative/tree.js';

it.each([
  ['10<sup>9</sup>/l', '10⁹/l'],
  ['10<sup>2.5</sup>', '10^(2.5)'],
  ['Velo<sup>®</sup> B<sub>12</sub>', 'Velo® B12'],
  ['<table><tbody><tr><th>1</th><th>2</th></tr></tbody></table>', '1 2'],
])('reads %s as %s', (html, line) => expect(toLine(fromHtml(html))).toBe(line));

it('never makes one number of two that markup sets apart', () => {
  const number = fc.integer({ min: 1, max: 999 });
  const readings = [(html) => toText(fromHtml(html)), (html) => toLine(fromHtml(html)), firstLine, narrativeText];
  fc.assert(
    fc.property(number, number, fc.constantFrom('sup', 'sub', 'p', 'li', 'th'), (a, b, tag) => {
      for (const read of readings)
        expect(read(`<strong>${a}</strong><em><${tag}>${b}</${tag}></em>`)).not.toContain(`${a}${b}`);
    }),
    { seed: 24 },
  );
});

it('reads narrative as it was sent in the same way', () =>
  expect(
    narrativeText('<style>p{}</style>ta<b>ke</b> 10<span style="vertical-align: super">9</span>&#181;l').trim(),
  ).toBe('take 10^9 µl'));

it.each([
  ['Below 109/l', '10<sup>9</sup>', 'Below 10⁹/l'],
  ['Below 10⁹/l', '10<sup>9</sup>', 'Below 10⁹/l'],
  ['Below 10⁹/l', '109', 'Below 10⁹/l'],
])('keeps the power in the title %s above %s', (title, power, shown) => {
  const section = { id: 'a', level: 2, title, html: `<p>Below ${power}/l</p>`, sections: [] };
  expect(withHeadingsOnce([section])[0]!.title).toBe(shown);
});
