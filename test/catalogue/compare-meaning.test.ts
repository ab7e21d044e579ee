import fc from 'fast-check';
import { expect, it } from 'vitest';
import { changedLines } from '../../src/report/diff/lines.js';
import { wordDiff } from '../../src/report/diff/terminal.js';
import { compareHtml } from '../support/compare.js';
import { uiIn } from '../support/ui.js';

const statusOf = (before, after) => compareHtml(before, after).sections[0]!.status;
const linesOf = (before, after) =>
  changedLines(compareHtml(before, after), uiIn()).sections[0]!.lines.map((line) => wordDiff(line));
const half = '<math><mfrac><mn>1</mn><mn>2</mn></mfrac></math>';

it.each([
  ['ﬁve ﬂasks', 'five flasks'],
  ['it’s 5–10…', "it's 5-10..."],
  ['10⁹ B₁₂', '10<sup>9</sup> B<sub>12</sub>'],
  ['½ tablet', '1/2 tablet'],
  ['５ｍｇ', '5mg'],
  ['ﻻ', 'لا'],
  ['<span dir="ltr">a</span>', 'a'],
])('%s to %s is typesetting', (before, after) =>
  expect(statusOf(`<p>${before}</p>`, `<p>${after}</p>`)).toBe('unchanged'),
);

it.each([
  ['<p>10⁹</p>', '<p>109</p>'],
  ['<p>⁹</p>', '<p>9</p>'],
  ['<p>1½</p>', '<p>11/2</p>'],
  ['<p>1½</p>', '<p>1\u200b1/2</p>'],
  ['<p>a</p>', '<p class="novel">a</p>'],
  ['<h3>a</h3>', '<h3 class="novel">a</h3>'],
  ['<p>a</p>', '<div class="novel"><p>a</p></div>'],
  ['<p>a</p>', '<p><span data-novel="1">a</span></p>'],
  ['<p><img src="a"></p>', '<p><img src="a" class="novel"></p>'],
  ['<p>12</p>', '<p><bdo dir="rtl">12</bdo></p>'],
  ['<p>5 mg</p>', '<div dir="rtl"><p>5 mg</p></div>'],
  [`<p>${half}</p>`, `<p><s>${half}</s></p>`],
  ['<ul><li>a<ul><li>b</li></ul></li></ul>', '<ul><li>a</li><li>b</li></ul>'],
])('%s to %s is a change, and so is the reverse', (before, after) =>
  expect([statusOf(before, after), statusOf(after, before)]).toEqual(['changed', 'changed']),
);

it('sees any change of list level', () => {
  const list = (nested) =>
    `<ul><li>top${nested.map((deep, index) => (deep ? `<ul><li>n${index}</li></ul>` : `</li><li>n${index}`)).join('')}</li></ul>`;
  const levels = fc.array(fc.boolean(), { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(levels, levels, (a, b) => (statusOf(list(a), list(b)) === 'changed') === (String(a) !== String(b))),
    { seed: 15 },
  );
});

it.each([
  ['<p>12</p>', `<p>${half}</p>`, ['[-12-]{+((1)/(2))+}']],
  ['<p>a</p>', '<div class="box"><p>a</p></div>', ['[-a-]', '[box: {+a+}]']],
  ['<ul><li>a<ul><li>b</li></ul></li></ul>', '<ul><li>a</li><li>b</li></ul>', ['• a', '› • [-b-]', '• {+b+}']],
  ['<ol><li>a</li></ol>', '<ol class="big-roman" start="4"><li>a</li></ol>', ['1. [-a-]', 'IV. {+a+}']],
  [
    ...['5', '6'].map(
      (dose) => `<table><tbody><tr><td rowspan="2">a</td><td>b</td></tr><tr><td>${dose}</td></tr></tbody></table>`,
    ),
    ['| [merged] | [-5-]{+6+} |'],
  ],
])('writes %s to %s as plain text', (before, after, lines) => expect(linesOf(before, after)).toEqual(lines));
