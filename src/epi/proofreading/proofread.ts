import type { Path, Report } from '../../fhir/findings.js';
import { distinct } from '../../shared/collections.js';
import { escapeMarkup, shorten } from '../../shared/text.js';
import type { Section } from '../model.js';
import { type Passage, RULES } from './rules.js';

const MAX_EXAMPLES = 5;

export function examplesOf(slips: string[]): string {
  const different = distinct(slips);
  const examples = different.slice(0, MAX_EXAMPLES).map((slip) => `"${shorten(slip, 60)}"`);
  const more = different.length > MAX_EXAMPLES ? ', …' : '';
  return `${examples.join(', ')}${more}${slips.length > examples.length ? ` (${slips.length} places)` : ''}`;
}

/** Warns of likely slips in a document's text: once for each rule, at the first place. Paths are the Composition's. */
export function proofread(
  title: string | undefined,
  sections: { section: Section; path: Path; text: string }[],
  report: Report,
): void {
  const plain = (text = ''): Passage => ({ text, html: escapeMarkup(text) });
  const passages = [
    { path: ['title'], ...plain(title) },
    ...sections.flatMap(({ section, path, text }) => [
      { path: [...path, 'title'], ...plain(section.title) },
      { path: [...path, 'text', 'div'], html: section.html, text },
    ]),
  ].filter(({ html }) => html);
  const markup = passages.map(({ html }) => html);
  const titles = sections.flatMap(({ section }) => section.title ?? []);
  for (const { rule, message, hint, finder } of RULES) {
    const slips = passages.map(finder(markup, titles));
    const first = passages[slips.findIndex(({ length }) => length)];
    if (first)
      report({
        severity: 'warning',
        rule,
        path: first.path,
        message: `${message}: ${examplesOf(slips.flat())}.`,
        hint,
      });
  }
}
