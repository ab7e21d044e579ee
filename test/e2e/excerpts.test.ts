import { buildSync } from 'esbuild';
import { expect, it } from 'vitest';
import { open } from '../support/browser.js';
import { sharedSite } from '../support/sites.js';
import { withVoices } from '../support/voices.js';

const site = sharedSite('sample at /medicines/');
const [ENGLISH, GERMAN] = ['pyrelle/leaflet.en.json', 'pyrelle/leaflet.de.json'];
const pathOf = (file) => site.urlOf(file).slice(site.home.length);

const section = (id, title, attributes, ...content) =>
  `<section id="${id}" ${attributes}><div class="section-heading"><h2 class="title">${title}</h2></div>${content.join('')}</section>`;
const line = (level, id, title, subjects, text) =>
  `<h${level} class="subheading" id="${id}" data-subjects="${subjects}">${title}</h${level}><p>${text}</p>`;
const LEAFLET = section(
  'all',
  'Package leaflet',
  '',
  section(
    'before',
    '2. Before you take it',
    'data-may-cover="pregnancy"',
    '<p>It may harm a baby.</p>',
    section('milk', 'Breast-feeding', 'data-subjects="pregnancy"', '<p>It passes into milk.</p>'),
  ),
  section(
    'how',
    '3. How to take it',
    'data-subjects="dosage"',
    '<div><p>Swallow it whole.</p>',
    line(3, 'attacks', 'Attacks', 'dosage', 'Take six drops.'),
    line(4, 'young', 'Use in children', 'dosage children', 'Give four drops.'),
    line(5, 'small', 'Under 1 m<sup>2</sup>', 'dosage children', 'Give half.'),
    line(3, 'upkeep', 'Maintenance', 'dosage', 'Take two drops.'),
    line(4, 'young-2', 'Use in children', 'dosage children', 'Give one drop.'),
    line(3, 'much', 'If you take too much', 'dosage overdose', 'Count the drops.'),
    '</div>',
  ),
  section('keep', '5. Storage', 'data-subjects="storage" data-empty', '<p>Unavailable</p>'),
);

/** Serves documents' pages with other text in them. */
const withTexts = (texts: Record<string, string>) => async (page) => {
  for (const [file, text] of Object.entries(texts))
    await page.route(site.urlOf(file), async (route) => {
      const html = await (await route.fetch()).text();
      const body = html.replace(/(<article[^>]*data-kind[^>]*>).*?(?=<\/article>)/s, `$1${text}`);
      await route.fulfill({ body, contentType: 'text/html; charset=utf-8' });
    });
};

it('shows a subject under its headings, and says when it shows a whole chapter or finds no text', async () => {
  const page = await open(`${site.home}en/beside/?in=children&d=${pathOf(ENGLISH)}`, {
    beforeLoad: withTexts({ [ENGLISH]: LEAFLET }),
  });
  const column = page.locator('.beside-columns > article');
  await column.waitFor();
  const paragraphs = () => column.locator('.narrative p').allTextContents();
  expect(await paragraphs()).toEqual([
    '3. How to take it › Attacks',
    'Give four drops.',
    'Give half.',
    '3. How to take it › Maintenance',
    'Give one drop.',
  ]);
  expect(await column.textContent()).not.toContain('whole chapter');

  await page.getByLabel('Topic').selectOption('pregnancy');
  expect(await paragraphs()).toEqual(['It may harm a baby.', 'It passes into milk.']);
  expect(await column.textContent()).toContain('whole chapter');

  await page.getByLabel('Topic').selectOption('storage');
  expect(await column.textContent()).toContain('proves nothing');
});

it("opens a hit at its subheading, under the headings above it, and keeps to the topic's parts", async () => {
  const contents = `import { findExcerpt } from './src/browser/text/excerpt.ts'; import { hasPhrases } from './src/browser/text/occurrences.ts';
    import { clausesOf } from './src/search/query.ts';
    const html = ${JSON.stringify(`<article class="narrative">${LEAFLET}</article>`)};
    const sought = (query, topic) => ({ clauses: clausesOf(query, 'en'), language: 'en', topic });
    window.has = (...asked) => hasPhrases(html, sought(...asked));
    window.hit = (...asked) => {
      const found = findExcerpt(html, sought(...asked));
      return found && [found.anchor, found.headings, found.content.map((node) => node.textContent).join('').trim()];
    };`;
  const page = await open('about:blank');
  await page.addScriptTag({
    content: buildSync({ stdin: { contents, resolveDir: '.' }, bundle: true, write: false }).outputFiles[0]!.text,
  });
  expect(await page.evaluate(`[hit('half'), hit('drops', 'overdose'), hit('harm', 'pregnancy')]`)).toEqual([
    ['small', '3. How to take it › Attacks › Use in children › Under 1 m²', 'Give half.'],
    ['much', '3. How to take it › If you take too much', 'Count the drops.'],
    ['before', '2. Before you take it', 'It may harm a baby.'],
  ]);
  expect(await page.evaluate(`hit('swallow', 'overdose')`)).toBeUndefined();
  expect(await page.evaluate(`['dosage', 'overdose'].map((topic) => has('"six drops"', topic))`)).toEqual([
    true,
    false,
  ]);
});

it('sets a subheading against a section on the same subject, and leaves the others in their chapter', async () => {
  const german = section(
    'wie',
    '3. Einnahme',
    'data-subjects="dosage"',
    line(3, 'kinder', 'Kinder', 'dosage children', 'Ein Tropfen.'),
    section('viel', 'Zu viel', 'data-subjects="overdose dosage"', '<p>Zählen.</p>'),
  );
  const page = await open(`${site.home}en/beside/?d=${pathOf(ENGLISH)}&with=${pathOf(GERMAN)}`, {
    beforeLoad: withTexts({ [ENGLISH]: LEAFLET, [GERMAN]: german }),
  });
  await page.locator('.pair').first().waitFor();
  const row = (hasText) => page.locator('.pair', { hasText }).locator('.narrative p').allTextContents();
  expect(await row('Zählen')).toEqual(['Count the drops.', 'Zählen.']);
  expect(await row('Tropfen')).toEqual(
    expect.arrayContaining(['Swallow it whole.', 'Give four drops.', 'Give one drop.']),
  );
  expect(await page.locator('.pair > :first-child .narrative p').count()).toBe(LEAFLET.match(/<p>/g)!.length);
});

it('does not set a heading against one that has only a part of its subject', async () => {
  const chapter = (...lines) => section('before', '2. Before', '', ...lines);
  const milk = line(3, 'milk', 'Breast-feeding', 'pregnancy breast-feeding', 'In milk.');
  const page = await open(`${site.home}en/beside/?d=${pathOf(ENGLISH)}&with=${pathOf(GERMAN)}`, {
    beforeLoad: withTexts({
      [ENGLISH]: chapter(line(3, 'baby', 'Pregnancy', 'pregnancy', 'May harm.'), milk),
      [GERMAN]: chapter(line(3, 'beides', 'Schwangerschaft und Stillzeit', 'pregnancy breast-feeding', 'Beides.')),
    }),
  });
  expect(await page.locator('.pair', { hasText: 'Beides' }).textContent()).toMatch(/May harm.*In milk/);
});

it('reads a subheading aloud after the headings above it, and stops where it ends', async () => {
  const beforeLoad = async (page) => {
    await withVoices()(page);
    await withTexts({ [ENGLISH]: LEAFLET })(page);
  };
  const page = await open(`${site.urlOf(ENGLISH)}#young-2`, { beforeLoad });
  await page.evaluate('Object.assign(speechSynthesis, { hurried: true, said: [] })');
  await page.getByRole('button', { name: /Use in children/ }).click();
  await expect
    .poll(() => page.evaluate('speechSynthesis.said.map(({ text }) => text).filter(Boolean)'))
    .toEqual(['3. How to take it', 'Maintenance', 'Use in children', 'Give one drop.']);
});
