import fc from 'fast-check';
import { expect, it } from 'vitest';
import { changedLines } from '../../src/report/diff/lines.js';
import { wordDiff } from '../../src/report/diff/terminal.js';
import { compareHtml } from '../support/compare.js';
import { uiIn } from '../support/ui.js';

const linesOf = (before, after) =>
  changedLines(compareHtml(before, after), uiIn()).sections.flatMap(({ lines }) => lines.map((line) => wordDiff(line)));
const items = (texts) => texts.map((text) => `<li>${text}</li>`).join('');
const ul = (...texts) => `<ul>${items(texts)}</ul>`;
const ol = (...texts) => `<ol>${items(texts)}</ol>`;

it.each([
  [
    'a split step',
    ol('Shake the pen. Wait.', 'Inject.'),
    ol('Shake the pen.', 'Wait.', 'Inject.'),
    ['1. Shake the pen.[- Wait.-]', '2. {+Wait.+}', '[-2.-]{+3.+} Inject.'],
  ],
  ['another start', ol('Inject.'), '<ol start="4"><li>Inject.</li></ol>', ['[-1.-]{+4.+} Inject.']],
  [
    'a paragraph that joins a list',
    `<p>Do not:</p>${ul('chew')}<p>swallow it whole</p>`,
    `<p>Do not:</p>${ul('chew', 'swallow it whole')}`,
    ['Do not:', '• {+swallow it whole+}', '[-swallow it whole-]'],
  ],
  [
    'lists that swap lead-ins',
    `<p>Do:</p>${ul('swallow')}<p>Do not:</p>${ul('chew')}`,
    `<p>Do:</p>${ul('chew')}<p>Do not:</p>${ul('swallow')}`,
    ['Do:', '• [-swallow-]{+chew+}', 'Do not:', '• [-chew-]{+swallow+}'],
  ],
  [
    'a lost lead-in',
    `<p>Do:</p>${ul('swallow')}<p>Never:</p>${ul('chew')}`,
    `<p>Do:</p>${ul('swallow', 'chew')}`,
    ['Do:', '• {+chew+}', '[-Never:-]', '• [-chew-]'],
  ],
  [
    'a new lead-in',
    `<p>Read this.</p>${ul('chew')}`,
    `<p>Read this.</p><p>Never:</p>${ul('chew')}`,
    ['{+Never:+}', '• chew'],
  ],
  [
    'words that join a typed item',
    '<p>- chew it or</p><p>swallow</p>',
    '<p>- chew it or swallow</p>',
    ['- chew it or{+ swallow+}', '[-swallow-]'],
  ],
])('shows %s', (_, before, after, lines) => expect(linesOf(before, after)).toEqual(lines));

it.each([
  [ul('a', 'b'), ul('a') + ul('<p>b</p>')],
  [ol('a', 'b'), `${ol('a')}<ol start="2"><li>b</li></ol>`],
  [ol('One. Two.'), ol('<p>One.</p><p>Two.</p>')],
  [`<p>Stop. Do not:</p>${ul('a')}`, `<p>Stop.</p><p>Do not:</p>${ul('a')}`],
  ['<p>- a<br>- b</p>', '<ul class="unlist typed-markers"><li>- a</li><li>- b</li></ul>'],
])('finds only other markup in %s and %s', (before, after) => expect(linesOf(before, after)).toEqual([]));

it('finds a change exactly when the same words stand in other places', () => {
  // Each sentence is a paragraph, opens an item, goes on in the item before it, or is a sub-item of that.
  const places = fc.array(fc.constantFrom('p', 'ul', 'ol', 'same', 'sub'), { minLength: 4, maxLength: 4 });
  const write = (all, cutsLists) => {
    let [html, list, number] = ['', '', 0];
    const close = () => (list ? `</li></${list}>` : '');
    const meaning = all.map((given, index) => {
      const [place, text] = [!list && /^s/.test(given) ? 'p' : given, `Word${index}.`];
      if (place === 'same') html += `<p>${text}</p>`;
      else if (place === 'sub') html += ul(text);
      else if (place === 'p') [html, list] = [`${html}${close()}<p>${text}</p>`, ''];
      else {
        number = place === list ? number + 1 : 1;
        html += place === list && !cutsLists ? '</li>' : `${close()}<${place} start="${number}">`;
        [html, list] = [`${html}<li><p>${text}</p>`, place];
      }
      return place;
    });
    return { html: html + close(), meaning: meaning.join() };
  };
  fc.assert(
    fc.property(places, fc.nat(3), places, fc.boolean(), (old, at, other, cutsLists) => {
      const [before, after] = [write(old, false), write(old.with(at, other[at]), cutsLists)];
      expect(linesOf(before.html, after.html).length > 0).toBe(before.meaning !== after.meaning);
    }),
    { seed: 24, numRuns: 400 },
  );
});
