import { cpSync, existsSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { Project, REPOSITORY } from '../support/project.js';

async function run(project, ...command) {
  const { status, stdout, output } = await project.spawn([], { command }).done;
  if (status !== 0) throw new Error(`${command.join(' ')}\n${output}`);
  return stdout;
}

const install = (project, ...packages) =>
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages);

/** The work tree as a git repository of its own, without anything that has been built. */
const source = new Project();
let packed;
beforeAll(async () => {
  const files = (
    await run(source, 'git', '-C', REPOSITORY, 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
  ).split('\0');
  for (const file of files.filter((name) => name && existsSync(`${REPOSITORY}/${name}`)))
    cpSync(`${REPOSITORY}/${file}`, source.path(file));
  for (const git of [
    ['init'],
    ['add', '.'],
    ['-c', 'user.name=test', '-c', 'user.email=test@example.org', 'commit', '-m', 'Test'],
  ])
    await run(source, 'git', ...git);
  const output = await run(source, 'npm', 'pack', '--json', REPOSITORY);
  [packed] = JSON.parse(output.slice(output.indexOf('[\n')));
});

const OWN_CODE = {
  'astro.config.mjs': `import epiCatalogue from 'epi-catalogue';
export default { integrations: [epiCatalogue({ css: ['src/own.css'], header: 'src/Top.astro', footer: 'src/Bottom.astro' })] };`,
  'src/own.css': '.zzown { color: teal }',
  'src/Top.astro': '<p class="zzown">Top in {Astro.props.language}</p>',
  'src/Bottom.astro': '<p>Our imprint</p>',
  'src/pages/about.astro': `---\nimport Layout from 'epi-catalogue/Layout.astro';\n---\n<Layout title="About"><h1>About us</h1></Layout>`,
};

async function expectWorking(project, node) {
  const command = [node, project.path('node_modules/epi-catalogue/bin/epi-catalogue.js')];
  const text = async (url) => (await fetch(url)).text();
  await run(project, ...command, 'init');
  expect(await run(project, ...command, 'validate', '--strict')).toContain('0 errors');
  await run(project, ...command, 'build', '--report', 'report.json');
  const { url } = JSON.parse(project.text('report.json')).documents.find(({ language }) => language === 'en');
  const home = await project.start(['serve', '--port', '0'], { command });
  expect(await text(new URL(url, home))).toContain('Pyrelle');
  expect(JSON.parse(await text(`${home}fhir/List?title=pyrelle`)).total).toBe(1);
  const dev = await project.start(['dev', '--port', '0'], { command });
  expect([await text(new URL(url, dev)), await text(`${dev}fhir/metadata`)]).toEqual([
    expect.stringContaining('Pyrelle'),
    expect.stringContaining('search-type'),
  ]);
  return { command, url };
}

it('ships what it needs, and no more', () => {
  const paths = packed.files.map(({ path }) => path);
  expect(paths).toEqual(
    expect.arrayContaining(['types/index.d.ts', 'templates/netlify.yml', 'docs/reference/settings.md']),
  );
  expect(paths.filter((path) => /^(src|test|scripts|\.)|development|browser/.test(path))).toEqual([]);
});

it('needs no package that refuses this Node, here or for a publisher', async () => {
  await run(source, 'npm', 'ci', '--dry-run', '--ignore-scripts', '--engine-strict');
  const project = new Project();
  project.write('package.json', { private: true });
  await install(project, '--dry-run', '--engine-strict', source.path(packed.filename));
});

async function fromTarball(project, ...packages) {
  await install(project, source.path(packed.filename), 'node@20', ...packages);
  return project.path('node_modules/node/bin/node');
}

/** npm 12 refuses a git URL until .npmrc allows it. */
async function fromGitWithNpm12(project, ...packages) {
  const tools = new Project();
  tools.write('package.json', { private: true });
  await install(tools, 'node@24', 'npm@12');
  const env = { PATH: `${tools.path('node_modules/.bin')}:${process.env.PATH}` };
  const command = ['npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', `git+file://${source.root}`];
  expect((await project.spawn([], { command, env }).done).output).toContain('EALLOWGIT');
  project.write('.npmrc', 'allow-git=root\n');
  const { status, output } = await project.spawn(packages, { command, env }).done;
  expect(status, output).toBe(0);
  return tools.path('node_modules/node/bin/node');
}

it.concurrent.for([
  ['a git URL with npm 12', 24, 7, fromGitWithNpm12],
  ['the tarball', 20, 5, fromTarball],
])('works from %s, on Node %i with Astro %i', async ([, nodeVersion, astroVersion, installInto], { expect }) => {
  const project = new Project();
  project.write('package.json', { private: true, type: 'module' });
  const node = await installInto(project, `astro@${astroVersion}`, 'typescript@5');
  expect([
    await run(project, node, '--version'),
    existsSync(project.path('node_modules/epi-catalogue/node_modules/astro')),
  ]).toEqual([expect.stringContaining(`v${nodeVersion}.`), false]);
  const { command, url } = await expectWorking(project, node);

  for (const [file, code] of Object.entries(OWN_CODE)) project.write(file, code);
  const astro = project.path('node_modules/.bin/astro');
  // The second build takes its pages from the cache, and must still have their styles.
  for (const build of [
    [...command, 'build'],
    [...command, 'build'],
    [node, astro, 'build'],
  ]) {
    await run(project, ...build);
    const html = project.page(url);
    expect(html).toMatch(/Top in \w+.*Pyrelle.*Our imprint/s);
    expect(project.text(`dist${/\/_astro\/[^"]+\.css/.exec(html)[0]}`)).toContain('zzown');
    expect(project.page('/about/')).toMatch(/role="search".*About us/s);
  }

  project.write(
    'use.ts',
    `import { readEpi, validateEpi } from 'epi-catalogue';
export const name: string | undefined = (await readEpi('{}')).documents[0]?.name;
// @ts-expect-error The types must be real ones.
export const wrong: number = (await validateEpi('{'))[0]?.rule;
console.log(wrong);`,
  );
  await run(
    project,
    node,
    'node_modules/typescript/bin/tsc',
    '--strict',
    '--skipLibCheck',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    'use.ts',
  );
  expect(await run(project, node, 'use.js')).toContain('publish-unreadable');
});
