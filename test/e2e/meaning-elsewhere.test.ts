import { readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { comparisonHtml } from '../../src/site/html/comparison.js';
import { open } from '../support/browser.js';
import { compareHtml } from '../support/compare.js';
import { uiIn } from '../support/ui.js';

const css = ['base', 'narrative', 'history']
  .map((name) => readFileSync(`src/site/styles/${name}.css`, 'utf8'))
  .join('');

/** Draws each pair's old text, new text and comparison. */
async function drawn(pairs, language, dir) {
  const page = await open('about:blank', { viewport: { width: 3000, height: 800 } });
  const cases = pairs.map(
    ([before, after]) =>
      `<article><div class="old narrative">${before}</div><div class="new narrative">${after}</div>${comparisonHtml(compareHtml(before, after), uiIn(language))}</article>`,
  );
  await page.setContent(`<style>${css} *{max-width:none!important}</style><body dir="${dir}">${cases.join('')}`);
  return page;
}

it.each([
  ['ar', ['خذ', 'قرص', 'يوميا']],
  ['he', ['קח', 'טבליה', 'ביום']],
])('keeps the order of both versions in a comparison in %s', async (language, words) => {
  const amounts = [
    '2.5',
    '2.75',
    '1/2',
    '1/4',
    '5-10',
    '5-20',
    '5 - 10',
    '٢٫٥',
    '٢٫٧',
    '10<sup>9</sup>',
    '5%',
    'mg',
    '<span dir="ltr">5-10 mg</span>',
    '<bdi>2.5 ml</bdi>',
    '<bdi>2.7 ml</bdi>',
  ];
  const text = fc
    .array(fc.constantFrom(...amounts, ...words), { minLength: 1, maxLength: 4 })
    .map((all) => all.join(' '));
  const pairs = fc
    .sample(fc.tuple(text, text, text, text), { seed: 15, numRuns: 150 })
    .filter(([, a, b]) => a !== b)
    .map(([start, a, b, end]) => [a, b].map((own) => `<p>${words[0]} ${start} ${own} ${end} ${words.join(' ')}</p>`));
  const page = await drawn(pairs, language, 'rtl');
  const orders = await page.$$eval('article', (articles) => {
    const order = (root, without) => {
      const found: [number, string][] = [];
      const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
      for (let node; (node = walker.nextNode());) {
        if (node.parentElement.closest(`.visually-hidden, ${without}`)) continue;
        for (let index = 0; index < node.length; index++) {
          const range = new Range();
          range.setStart(node, index);
          range.setEnd(node, index + 1);
          const { left, right } = range.getBoundingClientRect();
          if (node.data[index].trim()) found.push([left + right, node.data[index]]);
        }
      }
      return found
        .sort((a, b) => a[0] - b[0])
        .map(([, character]) => character)
        .join('');
    };
    return articles.map((article) =>
      ['.old', '.new', '.change .narrative', '.change .narrative'].map((selector, index) =>
        order(article.querySelector(selector), index % 2 ? 'del' : 'ins'),
      ),
    );
  });
  expect(orders.length).toBeGreaterThan(100);
  orders.forEach((own, index) => expect(own.slice(2), pairs[index].join()).toEqual(own.slice(0, 2)));
});

it('keeps every value in its column when merged cells change', async () => {
  const group = fc.record({ rows: fc.integer({ min: 1, max: 3 }), wide: fc.boolean(), dose: fc.nat(1) });
  const table = fc.array(group, { minLength: 1, maxLength: 3 }).map((groups) => {
    const rows = groups.flatMap(({ rows: count, wide, dose }) =>
      Array.from(
        { length: count },
        (_, row) =>
          `<tr>${row ? '' : `<td rowspan="${count}">A</td>`}${wide ? '<td colspan="2">B</td>' : `<td>B ${row}</td><td>C ${dose}</td>`}</tr>`,
      ),
    );
    return `<table><thead><tr><th rowspan="3">A</th><th>B</th><th>C</th></tr></thead><tbody>${rows.join('')}</tbody></table>`;
  });
  const page = await drawn(fc.sample(fc.tuple(table, table), { seed: 15, numRuns: 60 }), 'en', 'ltr');
  const cells = await page.$$eval('.change td', (all) =>
    all.map((cell) => [
      /\b[ABC]\b/.exec(cell.textContent)?.[0],
      [...cell.closest('table').querySelectorAll('th')].find((head) => head.offsetLeft === cell.offsetLeft)
        ?.textContent,
    ]),
  );
  expect(cells.length).toBeGreaterThan(300);
  expect(cells.filter(([value, heading]) => value !== heading)).toEqual([]);
});

it('keeps formulas, marks, list numbers and direction in an excerpt', async () => {
  const contents = `import { findExcerpt } from './src/browser/text/excerpt.ts'; import { clausesOf } from './src/search/query.ts';
    window.show = (html) => document.body.append(...findExcerpt(html, { clauses: clausesOf('tablet', 'en'), language: 'en' }).content);`;
  const page = await open('about:blank');
  await page.addScriptTag({
    content: buildSync({ stdin: { contents, resolveDir: '.' }, bundle: true, write: false }).outputFiles[0]!.text,
  });
  const kept = [
    '<math><mfrac><mn>1</mn><mn>2</mn></mfrac></math>',
    '10<sup>9</sup>',
    '<u>&gt;</u>',
    '<s>not now</s>',
    '<bdi>5-10 mg</bdi>',
    '<bdo dir="rtl">a b</bdo>',
    '<span class="novel">x</span>',
  ];
  const html = `<div class="narrative"><section><ol start="2" class="little-alpha"><li>tablet ${kept.join(' ')}</li><li dir="rtl">1<img alt="to">2</li></ol></section></div>`;
  await page.evaluate(`show(${JSON.stringify(html)})`);
  for (const markup of kept) expect(await page.innerHTML('body')).toContain(markup);
  expect(await page.innerText('body')).toMatch(/^b\. tablet/);
  expect(await page.innerText('span[dir=rtl]')).toBe('c. 1[to]2');
});
