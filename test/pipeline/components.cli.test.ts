import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { customisationPlugin } from '../../src/pipeline/astro/customisation.js';
import { REPLACEABLE } from '../../src/site/replaceable.js';
import { Project, REPOSITORY, SAMPLE } from '../support/project.js';

function projectWith(files) {
  const project = new Project();
  cpSync(join(SAMPLE, 'veltarin'), project.path('content'), { recursive: true });
  mkdirSync(project.path('node_modules'));
  symlinkSync(REPOSITORY, project.path('node_modules/epi-catalogue'));
  symlinkSync(join(REPOSITORY, 'node_modules/astro'), project.path('node_modules/astro'));
  for (const [file, text] of Object.entries(files)) project.write(file, text);
  return project;
}

const configWith = (options) => `import epiCatalogue from 'epi-catalogue';
export default { integrations: [epiCatalogue(${JSON.stringify(options)})] };`;
const leafletOf = ({ documents }, wanted) =>
  documents.find(({ kind, language, state }) => kind === 'leaflet' && language === 'en' && state === wanted);

test("the manual's example works as it is written", async () => {
  const manual = readFileSync(join(REPOSITORY, 'docs/guides/customising.md'), 'utf8');
  const files = [...manual.matchAll(/Save\sthis\sas\s`(.+)`:\s+```\w+\n([^]*?)```/g)].map(([, ...file]) => file);
  const project = projectWith(Object.fromEntries(files));
  const page = project.page(leafletOf(await project.build(), 'current').url);

  const [, scope] = /<h1>.*class="byline".*<p class="advice"[^>]* (data-astro-cid-\w+)>Ask .* Veltarin/s.exec(page);
  const sheets = [...page.matchAll(/href="(\/_astro\/[^"]+\.css)"/g)].map(([, url]) => project.text(`dist${url}`));
  expect(sheets.join('')).toContain(`.advice[${scope}]`);
  for (const html of [page, project.page('/about/')]) {
    const footer = html.slice(html.indexOf('<footer'));
    expect(footer).toContain('<a href="/about/"');
    expect(footer).not.toContain('/updates/');
  }
  expect(project.page('/about/')).toContain('<h1>Who we are</h1>');
});

test('every component can be wrapped, beside the header and footer options, but the warning cannot be lost', async () => {
  const wrapper = (name) => `---
import Default from 'epi-catalogue/components/${name}.astro';
---
<x-own title="${name}"><Default {...Astro.props} /></x-own>`;
  const components = Object.fromEntries(REPLACEABLE.map((name) => [name, `src/${name}.astro`]));
  const project = projectWith({
    'astro.config.mjs': configWith({ components, header: 'src/Line.astro', footer: 'src/Line.astro' }),
    'src/Line.astro': '<x-own title={Astro.props.language}></x-own>',
    ...Object.fromEntries(REPLACEABLE.map((name) => [components[name], wrapper(name)])),
  });
  const report = await project.build();
  const partsOf = (url) => [...project.page(url).matchAll(/<x-own title="(\w+)"/g)].map(([, name]) => name);
  const framed = (...names) => ['en', 'Masthead', ...names, 'Footer', 'en'];
  const { url } = leafletOf(report, 'current');
  expect(partsOf(url)).toEqual(framed('Notices', 'DocumentHeader', 'ProductTables'));
  const [, medicine] = /class="entry-name" href="([^"]+)"/.exec(project.page('/en/'));
  expect(partsOf(medicine)).toEqual(framed('MedicinePage'));
  expect(partsOf('/en/')).toEqual(framed('FrontPage'));

  project.write('src/Notices.astro', '<p>All is well</p>');
  const { status, output } = await project.run('build');
  expect(output).toMatch(/Notices component does not warn readers that \/\S+ is "superseded"[^]*data-state/);
  expect(status).toBe(1);
  expect(project.page(leafletOf(report, 'superseded').url)).toContain('data-state="superseded"');
});

test('a wrong name or path is explained', () => {
  const given = (components) => () => customisationPlugin(REPOSITORY, { components });
  expect(given({ Masthed: 'x.astro' })).toThrow(expect.objectContaining({ hint: 'Did you mean "Masthead"?' }));
  expect(given({ Masthead: 'x.astro' })).toThrow('names x.astro, which does not exist');
  expect(given({ Masthead: {} })).toThrow('"components.Masthead"');
});
