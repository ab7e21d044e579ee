import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { withHeadingsOnce } from '../../src/epi/headings.js';
import { outlineOf } from '../../src/epi/outline/outline.js';
import { Anchors } from '../../src/narrative/anchors.js';
import { answersIn } from '../../src/site/html/answers.js';
import { contentsHtml, sectionsHtml } from '../../src/site/html/sections.js';
import { epi, section } from '../support/fixtures.js';
import { read, readOne } from '../support/read.js';
import { uiIn } from '../support/ui.js';

const TEXT = '<p>Ask your doctor.</p>';
const bold = (line) => `<p><strong>${line}</strong></p>`;
const under = (...lines) => lines.map((line) => bold(line) + TEXT).join('');
const part = (title, html = TEXT, code?, ...sections) => ({ title, html, code: code && `200000029${code}`, sections });

function documentOf(kind, ...parts) {
  const anchors = new Anchors();
  const place = (one, level) => ({
    ...one,
    level,
    id: anchors.claim(undefined, one.title),
    sections: one.sections.map((child) => place(child, level + 1)),
  });
  const sections = parts.map((one) => place(one, 2));
  const outline = outlineOf(sections, 'en', kind, anchors);
  return { outline, html: sectionsHtml(withHeadingsOnce(sections), uiIn(), { outline }) };
}
const leaflet = (chapters) =>
  documentOf('leaflet', ...[1, 2, 3, 4, 5, 6].map((number) => part(`${number}. Chapter`, chapters[number])));
const subheadings = (html) =>
  documentOf('leaflet', part('Chapter', html))
    .outline.slice(1)
    .map(({ level, title }) => `${level} ${title}`);
const named = ({ outline }, title) => outline.find((one) => one.title === title);

describe('subheadings', () => {
  it.each([
    `<h3>Pregnancy</h3>${TEXT}`,
    `<div><p><u>Pregnancy</u></p>${TEXT}</div>`,
    '<p>Before.<br><strong>Pregnancy<br></strong>Ask your doctor.</p>',
    `<p><strong>Preg</strong><span><strong>nancy</strong></span></p>${TEXT}`,
    '<p>Before. <strong>Pregnancy</strong> Ask your doctor first.</p>',
    `<p>Pregnancy</p>${TEXT}`,
  ])('finds one in %s', (html) => expect(subheadings(html)).toEqual(['3 Pregnancy']));

  it.each([
    under('Never take two doses at once.'),
    under('Tell your doctor at once if you notice any of these signs:'),
    `<table><tbody><tr><td>${under('Pregnancy')}</td></tr></tbody></table>`,
    ['1. What Zorvan is', '2. How to take Zorvan', '3. Possible side effects'].map(bold).join('') + TEXT,
    '<p><strong>If you forget to take</strong> Zorvan, ask your doctor.</p>',
    `<p>See also section 3. <strong>How to take Zorvan</strong></p>${TEXT}`,
    '<p>Before.<strong>Pregnancy</strong> Ask your doctor first.</p>',
  ])('finds none in %s', (html) => expect(subheadings(html)).toEqual([]));

  it('ranks by emphasis, and keeps each heading under its group', () => {
    expect(subheadings(`${under('Pregnancy')}<p><u>Men</u></p>${TEXT}${under('Driving')}`)).toEqual([
      '3 Pregnancy',
      '4 Men',
      '3 Driving',
    ]);
    const groups = ['Attacks', 'Upkeep'].map((name) => bold(name) + under('Adults', 'Use in children')).join('');
    expect(subheadings(groups + under('If you forget to take Zorvan')).map((line) => line[0])).toEqual([...'3443443']);
  });

  it('become headings whose anchors leave those of sections alone', () => {
    const { html, outline } = documentOf('leaflet', part('Before', under('Pregnancy')), part('Pregnancy'));
    expect(html).toContain('<h3 class="subheading" id="pregnancy-2" data-subjects="pregnancy"');
    expect(contentsHtml(outline)).toContain('href="#pregnancy-2"');
  });

  it('never change the words, and each has its anchor once', () => {
    const words = fc.constantFrom('Pregnancy', 'Take 5 mg.', 'and then', 'Adults:', ' ', '<br>', 'Overdose<br>Call us');
    const run = fc
      .tuple(fc.constantFrom('', 'strong', 'u', 'em'), words)
      .map(([tag, text]) => (tag ? `<${tag}>${text}</${tag}>` : text));
    const block = fc
      .tuple(fc.constantFrom('p', 'div', 'h3'), fc.array(run))
      .map(([tag, runs]) => `<${tag}>${runs.join('')}</${tag}>`);
    const letters = (html) => html.replace(/<[^>]*>|\s/g, '');
    fc.assert(
      fc.property(fc.array(fc.oneof(block, run)), (blocks) => {
        const { html, outline } = documentOf('leaflet', part('Chapter', blocks.join('')));
        expect(letters(html)).toBe(`Chapter${letters(blocks.join(''))}`);
        expect(letters(outline.map(({ title, text }) => title + text).join(''))).toBe(letters(html));
        for (const { id } of outline) expect(html.split(` id="${id}"`)).toHaveLength(2);
      }),
      { seed: 25 },
    );
  });
});

describe('subjects', () => {
  const subjects = (kind, ...parts) => documentOf(kind, ...parts).outline.map((one) => one.subjects.join('+'));

  it('go by code before number, and are inherited', () => {
    const parts = [part('4.2 A', TEXT, 805, part('B')), part('4.9. C'), part('4.90 D')];
    expect(subjects('smpc', ...parts)).toEqual(['contraindications', 'contraindications', 'overdose', '']);
    expect(subjects('prescribing-information', part('2 A'))).toEqual(['']);
  });

  it("trust a leaflet's numbers only in the template's six chapters", () => {
    const chapters = [1, 2, 3, 4, 5, 6].map((number) => part(`${number}. Chapter`));
    expect(subjects('leaflet', ...chapters)).toEqual(['indications', '', 'dosage', 'side-effects', 'storage', '']);
    expect(subjects('leaflet', ...chapters.slice(0, 4))).toEqual(['', '', '', '']);
  });

  it('go by wording against a wrong code, which the part may still cover', () =>
    expect(documentOf('leaflet', part('Pregnancy', TEXT, 903)).outline[0]).toMatchObject({
      subjects: ['pregnancy'],
      mayCover: expect.arrayContaining(['driving']),
    }));

  it('fall back on the chapter when found in part or not at all', () => {
    const covers = (html) => named(leaflet({ 2: html }), '2. Chapter').mayCover.includes('pregnancy');
    expect([TEXT, under('Breast-feeding'), under('Pregnancy and breast-feeding')].map(covers)).toEqual([
      true,
      true,
      false,
    ]);
  });

  it('may run on under a heading that is not known', () =>
    expect(named(leaflet({ 2: under('Pregnancy', 'Men') }), 'Men').mayCover).toContain('pregnancy'));
});

describe('short cuts', () => {
  const to = (subject, chapters) => answersIn(leaflet(chapters).outline).filter((one) => one.subject === subject);
  const FORGET = 'If you forget to take Zorvan';

  it('lead to a subheading, and to the first of a stretch', () => {
    expect(to('missed-dose', { 3: under(FORGET) })).toMatchObject([{ id: 'if-you-forget-to-take-zorvan' }]);
    expect(to('pregnancy', { 2: under('Pregnancy', 'Breast-feeding') })).toMatchObject([{ id: 'pregnancy' }]);
  });

  it.each(['', '<p>unavailable</p>'])('lead to no part that says only "%s"', (html) =>
    expect(to('storage', { 5: html })).toEqual([]),
  );

  it('name both places, or lead to their chapter', () => {
    const both = ['Tablets', 'Syrup'].map((form) => `<h3>${form}</h3>${under(FORGET)}`).join('');
    expect(to('missed-dose', { 3: both }).map(({ heading }) => heading)).toEqual(['Tablets', 'Syrup']);
    expect(to('missed-dose', { 3: under(FORGET, 'Overdose', FORGET) })).toMatchObject([{ id: '3-chapter' }]);
  });
});

it('tells the publisher of placeholders and of empty sections', async () => {
  const sections = [
    section('Overdose', '<p>unavailable</p>'),
    { title: 'Possible side effects' },
    section('Storage', TEXT),
  ];
  const { findings } = await read(epi({ sections }));
  const messageOf = (rule) => findings.find((one) => one.rule === rule)?.message;
  expect(messageOf('publish-placeholder-section')).toContain('"Overdose"');
  expect(messageOf('publish-empty-section')).toContain('"Possible side effects"');
  expect((await readOne(epi({ sections }))).body.outline.map(({ isEmpty }) => isEmpty)).toEqual([true, true, false]);
});

it('takes "X contains…" with a full stop for a heading only when its warning follows', () => {
  const line = bold('Zelba contains sucrose, sodium and lactose.');
  const outline = leaflet({ 2: `${under('Driving')}${line}<p>Ask first if you cannot digest lactose.</p>` });
  expect(named(outline, 'Zelba contains sucrose, sodium and lactose.').subjects).toEqual(['ingredients']);
  expect(subheadings(line + TEXT)).toEqual([]);
});

it("counts a child's dose or side effect as about children, wherever it stands", () => {
  const outline = leaflet({
    3: `${under('Gout')}${bold('Psoriasis')}<p>Give children half.</p>${under('Use in children')}`,
    4: under('Effects seen in paediatric patients'),
  });
  const covers = (title) => named(outline, title).mayCover.includes('children');
  expect(['Gout', 'Psoriasis', 'Effects seen in paediatric patients'].map(covers)).toEqual([false, true, true]);
});

it('keeps a "Do not take" within the subject that it interrupts', () => {
  const steps = ['Do not take Zelba with these medicines:', 'Antacids'];
  const outline = leaflet({
    2: under('Do not take Zelba', 'Warnings', 'Other medicines and Zelba', ...steps, 'Pregnancy'),
  });
  const covers = (title) => named(outline, title).mayCover.includes('interactions');
  expect([...steps, 'Pregnancy'].map(covers)).toEqual([true, true, false]);
  expect(named(outline, 'Warnings').mayCover).not.toContain('contraindications');
});
