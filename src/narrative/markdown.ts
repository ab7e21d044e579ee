import { createRequire } from 'node:module';
import type MarkdownIt from 'markdown-it';
import { parseXml } from '../fhir/xml-tree.js';
import { once } from '../shared/collections.js';
import { Anchors } from './anchors.js';
import { numbersIn } from './number-guard.js';
import { toText } from './reading.js';
import { sanitise } from './sanitise.js';
import { element, toHtml } from './tree.js';

// Raw HTML stays text. Headings and images have no place in a table cell, so their markup stays text too.
const parser = once(() =>
  new (createRequire(import.meta.url)('markdown-it') as typeof MarkdownIt)({ xhtmlOut: true, maxNesting: 20 }).disable([
    'image',
    'heading',
    'lheading',
  ]),
);

/** Sanitised HTML for a Markdown field, or nothing when it is to be shown as typed. */
export function markdownHtml(markdown: string): string | undefined {
  if (!/[*_`[\n\\]|~~/.test(markdown.trim())) return undefined;
  const xhtml = parser().render(markdown.replace(/[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, ' '));
  const nodes = sanitise(parseXml(`<div>${xhtml}</div>`), {
    anchors: new Anchors(),
    headingLevel: 5,
    figure: () => element('span'),
    report() {},
  });
  // The stars of "2*5*10" are no emphasis, and without them it would read 2510.
  const typed = new Set(numbersIn(markdown));
  return numbersIn(toText(nodes)).every((number) => typed.has(number)) ? toHtml(nodes) : undefined;
}
