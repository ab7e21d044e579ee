import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import MarkdownIt from 'markdown-it';
import { expect, it } from 'vitest';
import { filesUnder } from '../../src/shared/files.js';
import { REPOSITORY } from '../support/project.js';

const manual = filesUnder(join(REPOSITORY, 'docs')).map((file) => `docs/${file}`);
const pages = [...readdirSync(REPOSITORY), ...manual].filter((file) => file.endsWith('.md'));
const markdown = new MarkdownIt();
const tokensOf = (page) => markdown.parse(readFileSync(resolve(REPOSITORY, page), 'utf8'), {});

/** As GitHub names them: a heading that comes again gets a number. */
function anchorsOf(page) {
  const slugs = tokensOf(page)
    .filter((_, at, tokens) => tokens[at - 1]?.type === 'heading_open')
    .map(({ children }) => children.map(({ content }) => content).join(''))
    .map((title) => title.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, ''))
    .map((title) => title.replaceAll(' ', '-'));
  return slugs.map((slug, at) => {
    const earlier = slugs.slice(0, at).filter((other) => other === slug).length;
    return earlier ? `${slug}-${earlier}` : slug;
  });
}

const linksOf = (page) =>
  tokensOf(page)
    .flatMap(({ children }) => children ?? [])
    .map((token) => token.attrGet('href') ?? token.attrGet('src'))
    .filter((link) => link && !/^[a-z]+:/.test(link))
    .map((link) => {
      const [path, anchor] = decodeURI(link).split('#');
      return { page, link, anchor, target: resolve(REPOSITORY, path ? join(dirname(page), path) : page) };
    });

it('has no link to a file or heading that is not there', () => {
  const broken = pages
    .flatMap(linksOf)
    .filter(({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)));
  expect(broken.map(({ page, link }) => `${page}: ${link}`)).toEqual([]);
});

it("lists every page in the manual's index", () => {
  const listed = linksOf('docs/README.md').map(({ target }) => target);
  const others = manual.filter((file) => file.endsWith('.md') && file !== 'docs/README.md');
  expect(others.filter((page) => !listed.includes(join(REPOSITORY, page)))).toEqual([]);
});
