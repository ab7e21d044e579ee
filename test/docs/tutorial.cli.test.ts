import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import MarkdownIt from 'markdown-it';
import { expect, it } from 'vitest';
import { Project, REPOSITORY } from '../support/project.js';
import { git } from '../support/workflow.js';

const LEAFLET = 'content/leaflet.json';
const GITHUB = 'https://github.com/YOUR-NAME/my-catalogue.git';

/** The page's code blocks, and its quotations, which say what the site shows. */
function stepsOfPage() {
  const tokens = new MarkdownIt().parse(readFileSync(`${REPOSITORY}/docs/guides/tutorial.md`, 'utf8'), {});
  return tokens.flatMap((token, at) => {
    if (token.type === 'blockquote_open') return [{ kind: 'shown', text: tokens[at + 2].content }];
    return token.type === 'fence' ? [{ kind: token.info, text: token.content.trim() }] : [];
  });
}

it('does what the tutorial says, with its own files and commands', async () => {
  const home = new Project();
  const github = home.path('github.git');
  git(home.root, 'init', '--bare', github);
  home.write('gitconfig', `[user]\nname = Test\nemail = test@example.org\n[url "${github}"]\ninsteadOf = ${GITHUB}\n`);
  home.write('my-catalogue/package.json', {});
  const project = new Project({}, undefined, home.path('my-catalogue'));
  const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: home.path('gitconfig'), GIT_ALLOW_PROTOCOL: 'file' };
  const shell = (line) => execFileSync('sh', ['-c', line], { cwd: project.root, env, stdio: 'pipe' });
  let printed, server;

  async function run(line) {
    const args = /^npx epi-catalogue (.*)/.exec(line)?.[1].split(' ');
    if (!args) {
      shell(line);
      // The command line commits too, and is not given this environment.
      if (line.startsWith('git remote add')) shell('git config user.name Test && git config user.email t@example.org');
    } else if (['dev', 'serve'].includes(args[0])) server = project.spawn([...args, '--port', '0']);
    else {
      const { status, output } = await project.run(...args);
      expect(status, `${line}\n${output}`).toBe(0);
      printed = output;
    }
  }

  async function leafletOnSite() {
    const address = () => /(http:\/\/\S+)\s/.exec(server.result.stdout)?.[1];
    await expect.poll(address, { timeout: 120_000 }).toBeDefined();
    const read = async (path) => (await fetch(new URL(path, address()))).text();
    const [path] = /\/en\/leaflet\/velo[^/]*\//.exec(await read('catalogue.json'));
    const page = await read(path);
    server.child.kill();
    await server.done;
    return page;
  }

  const follow = {
    async sh(text) {
      for (const line of text.split('\n')) await run(line);
    },
    json: (text) => project.write(LEAFLET, text),
    diff(text) {
      const marked = (mark) => text.split('\n').flatMap((line) => (line[0] === mark ? [line.slice(1)] : []));
      const [before, after] = [marked('-').join('\n'), marked('+').join('\n')];
      expect(project.text(LEAFLET)).toContain(before);
      project.write(LEAFLET, project.text(LEAFLET).replace(before, after));
    },
    text: (text) => expect(printed).toContain(text),
    shown: async (text) => expect(await leafletOnSite()).toContain(text),
  };

  // The first block installs the tarball, which test/package covers.
  const [install, ...steps] = stepsOfPage();
  expect(install.text).toContain('npm install');
  for (const { kind, text } of steps) await follow[kind](text);

  expect(project.filesWith('two tablets').filter((file) => /\/v\/2-[^/]+\/index\.html$/.test(file))).toHaveLength(1);
  expect(git(github, 'ls-tree', '-r', '--name-only', 'main')).toContain('.github/workflows/publish.yml');
  expect(git(github, 'log', '-1', '--format=%s', 'epi-archive')).toContain(git(github, 'rev-parse', 'main'));
});
