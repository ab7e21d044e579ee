import { describe, expect, it } from 'vitest';
import { vocabularyOf } from '../../scripts/development/bench/prose.js';
import { envelope, epi } from '../support/fixtures.js';
import { Publisher } from '../support/publisher.js';
import { catalogueOf, read, render, rulesOf } from '../support/read.js';

const TEXTS = {
  en: 'Swallow the tablet whole with a glass of water, at the same time of the day. If you have forgotten a dose, wait until the next one and do not take more than usual. Tell your doctor if you feel dizzy or if your skin becomes red. Keep the box where children cannot see or reach it.',
  ar: 'ابلع القرص كاملا مع كأس من الماء في الوقت نفسه من كل يوم. إذا فاتتك جرعة فانتظر حتى موعد الجرعة التالية ولا تتناول أكثر من المعتاد. أخبر الطبيب إذا شعرت بالدوار أو إذا أصبح جلدك أحمر اللون. احفظ العلبة في مكان لا يراه الأطفال ولا يمكنهم الوصول إليه في أي وقت.',
  de: 'Schlucken Sie die Tablette unzerkaut mit einem Glas Wasser und immer zur gleichen Zeit. Wenn Sie eine Einnahme vergessen haben, warten Sie bis zur nächsten und nehmen Sie nicht mehr als sonst. Sprechen Sie mit Ihrem Arzt, wenn Ihnen schwindelig wird oder sich die Haut rötet.',
  da: 'Synk tabletten hel med et glas vand på samme tid hver dag. Hvis du har glemt en dosis, skal du vente til den næste og ikke tage mere end du plejer. Fortæl det til lægen, hvis du bliver svimmel, eller hvis din hud bliver rød. Opbevar æsken, hvor børn ikke kan se eller nå den.',
  hr: 'Progutajte cijelu tabletu s čašom vode, svakoga dana u isto vrijeme. Ako ste zaboravili uzeti dozu, pričekajte sljedeću i nemojte uzeti više nego obično. Obratite se svom liječniku ako osjetite vrtoglavicu ili ako vam koža postane crvena. Kutiju čuvajte na mjestu koje djeca ne mogu dohvatiti.',
};
const leaflet = (text, more = {}) => epi({ html: `<p>${text}</p>`, ...more });
const english = leaflet(TEXTS.en);
const later = (text) => leaflet(text, { version: '2', date: '2025-06-01' });
const languageFindings = ({ findings }) => findings.filter(({ rule }) => /^publish-.*language/.test(rule));
const rowOf = ({ documents }, file) => documents.find((row) => row.file === file && row.state !== 'duplicate');

describe('the language of a text', () => {
  it.each(['ar', 'de'])('outranks a tag when it is plainly %s', async (language) => {
    const file = await read(later(TEXTS[language]));
    expect(rulesOf(file, 'error')).toContain('publish-wrong-language');
    const bundle = file.documents[0]!.bundle();
    expect([bundle.language, bundle.entry![0]!.resource!.language]).toEqual([language, language]);
    const { rows, states } = await catalogueOf({ a: english, b: later(TEXTS[language]) });
    expect([rows.b.language, ...states]).toEqual([language, 'current', 'current']);
  });

  it.each([
    ['a short text', 'en', 'Schlucken Sie die Tablette.'],
    ['a mixed text', 'en', [TEXTS.de, TEXTS.de, TEXTS.de, TEXTS.en, TEXTS.en, TEXTS.en].join(' ')],
    ['a close relative', 'sv', TEXTS.da],
    ['a language that the detector lacks', 'is', TEXTS.da],
    [
      'invented words',
      'de',
      Array.from({ length: 900 }, (_, at) => vocabularyOf('de')[at % 3 ? (at * 7) % 290 : at * 7]).join(' '),
    ],
    ['a regional tag', 'de-CH', TEXTS.de],
  ])('leaves the tag on %s', async (_, language, text) => {
    const file = await read(leaflet(text, { language }));
    expect([file.documents[0]!.summary.language, languageFindings(file)]).toEqual([language, []]);
  });

  const IBERIAN = {
    es: 'Trague el comprimido entero con un vaso de agua, a la misma hora del día. Si olvida una dosis, espere hasta la siguiente y no tome más de lo habitual. Hable con su médico si nota mareos o si le duele la cabeza, y guarde los comprimidos en un lugar seco.',
    pt: 'Engula o comprimido inteiro com um copo de água, sempre à mesma hora do dia. Caso se esqueça de uma dose, espere pela seguinte e não tome mais do que o habitual. Fale com o seu médico se sentir tonturas ou dores de cabeça, e guarde os comprimidos em local seco.',
  };

  it.each([
    ['es', 'pt-PT'],
    ['pt', 'es'],
    ['es', 'es'],
    ['pt', 'pt'],
  ])('is %s, of Spanish and Portuguese, under the tag %s', async (language, tag) => {
    const file = await read(leaflet(IBERIAN[language], { language: tag }));
    expect(file.documents[0]!.summary.language).toBe(language);
  });

  it('is found in a text that repeats itself', async () => {
    const file = await read(leaflet(`${TEXTS.ar.slice(0, 125)} `.repeat(3)));
    expect(file.documents[0]!.summary.language).toBe('ar');
  });

  it('is unclear for Icelandic under another tag', async () => {
    const text =
      'Gleypið töfluna heila með glasi af vatni á sama tíma dag hvern. Ef þú gleymir skammti skaltu bíða eftir þeim næsta og ekki taka meira en venjulega. Láttu lækninn vita ef þig svimar eða húðin verður rauð. Geymið öskjuna þar sem börn ná ekki til.';
    expect(rulesOf(await read(leaflet(text)), 'error')).toContain('publish-unclear-language');
  });

  it('turns a section that runs against its page', async () => {
    expect((await render('<p>ابلع القرص كاملا</p>')).html).toMatch(/^<div dir="rtl">/);
    expect((await render('<p>Testol 5 mg</p>', { language: 'ar' })).html).not.toContain('dir=');
  });

  it('supersedes nothing while unclear, and takes the setting that the finding gives', async () => {
    const publisher = new Publisher();
    const files = {
      'a.json': english,
      'b.json': later(TEXTS.hr),
      'c.json': leaflet(`${TEXTS.hr} Hvala.`, { version: '3' }),
    };
    const first = await publisher.push(files);
    expect(first.documents.map(({ state, language }) => `${state} ${language}`)).toEqual([
      'current en',
      'current und',
      'current und',
    ]);
    expect(languageFindings(first)[0].hint).toMatch(/"languages": \{ "b.json": "\w+" \}/);
    publisher.settings = { languages: { 'b.json': 'hr', 'c.json': 'hr' } };
    const second = await publisher.push();
    expect(languageFindings(second)).toEqual([]);
    expect(rowOf(second, 'b.json')).toMatchObject({ language: 'hr', state: 'superseded' });
    expect(second.at(rowOf(first, 'c.json').url).path).toMatch(/^hr\//);
    publisher.settings = {};
    expect(rowOf(await publisher.push({ 'a.json': english }), 'c.json').language).toBe('hr');
  });

  it('can be overruled for one document of a file, and says when a key names no file', async () => {
    const files = { 'both.json': envelope(english, leaflet(TEXTS.de, { name: 'Otherol' })) };
    expect(languageFindings(await new Publisher().preview(files))[0].hint).toContain('"both.json#1"');
    const built = await new Publisher({ languages: { 'both.json#1': 'lb', 'gone.json': 'de' } }).preview(files);
    expect(built.documents.map(({ language }) => language)).toEqual(['en', 'lb']);
    expect(built.findings.filter(({ rule }) => rule === 'publish-setting')).toHaveLength(1);
  });

  it.each([true, false])('gives a wrongly superseded text its addresses back (recorded: %s)', async (isRecorded) => {
    const publisher = new Publisher();
    const files = { 'a.json': english, 'b.json': later(TEXTS.ar), 'c.json': leaflet(TEXTS.ar, { name: 'Otherol' }) };
    publisher.settings = { languages: { 'b.json': 'en', 'c.json': 'en' } };
    const before = await (isRecorded ? publisher.push(files) : publisher.preview(files));
    expect(rowOf(before, 'a.json').state).toBe('superseded');
    // The setting stood in for a release that believed the tag.
    publisher.settings = isRecorded ? { languages: { 'b.json': 'ar', 'c.json': 'ar' } } : {};
    const after = await publisher.preview();
    expect(rowOf(after, 'a.json')).toMatchObject({ state: 'current', url: rowOf(before, 'b.json').url });
    for (const url of [rowOf(before, 'b.json').permanentUrl, rowOf(before, 'c.json').url])
      expect(after.at(url).path).toMatch(/^ar\/leaflet\//);
    const kept = ({ catalogue, site }) => {
      const lineage = catalogue.lineageOf.get(catalogue.versions.find(({ file }) => file === 'a.json'));
      return [lineage.permalinkKey, site.served.bundles.get(lineage.latest).id];
    };
    expect(kept(after)).toEqual(kept(before));
    expect(after.site.redirects.has('en/search/')).toBe(false);
    expect(after.catalogue.questions).toEqual([]);
  });
});
