import { decodeHTML } from 'entities';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { filled, joined, markup, trusted } from '../../src/site/html/markup.js';

test('any text stays text, in an element and in an attribute, however deeply it is nested', () => {
  const texts = fc.string({ unit: fc.constantFrom(...'<>&"$a; ', '&lt;', '$&', '{x}', 'https://') });
  fc.assert(
    fc.property(texts, (text) => {
      const html = markup`<p title="${text}">${[joined([filled('{x}', 'x', markup`${text}`)])]}</p>`;
      const [, attribute, content] = /^<p title="([^"<>]*)">([^<>]*)<\/p>$/.exec(String(html));
      expect([decodeHTML(attribute), decodeHTML(content)]).toEqual([text, text]);
    }),
  );
});

test('zero is written, and what is absent is not', () => {
  expect(String(markup`${0}|${false}|${undefined}|${[]}|${trusted('<br>')}`)).toBe('0||||<br>');
  expect(String(joined(['<5 mg', '', false, 0], markup`<br>`))).toBe('&lt;5 mg<br>0');
});

test('empty HTML is false in a condition', () => {
  expect([markup`${undefined}`, joined([false], ', '), trusted('')]).toEqual(['', '', '']);
});
