import { plural, printable } from '../../shared/text.js';
import type { Ui } from '../../site/ui.js';
import { changedLines, markChanges } from '../diff/lines.js';
import type { Review } from './model.js';
import { type Item, outlineOf, TITLE } from './outline.js';

/** GitHub drops a step's summary that is over 1 MiB. The rest is left for what a workflow adds. */
const SUMMARY_BYTES = 1_000_000;
/** For the headings, and the note on what was cut. */
const RESERVE = 1500;

/** GitHub finds mentions, references, emoji and links after decoding entities, so a word joiner breaks those up. */
const escaped = (text: string): string =>
  printable(text)
    .replace(/[@#:$](?=\S)|(?<=www)(?=\.)|(?<=\bGH)(?=-\d)/gi, '$&\u2060')
    .replace(/[&<>\\`*_~[\]|#@$]|^[-+=]|(?<=^\d+)[.)]/g, (character) => `&#${character.charCodeAt(0)};`);

const marked = (line: string): string => markChanges(escaped(line), (tag, text) => `<${tag}>${text}</${tag}>`);

const entryOf = ({ label, title, notes }: Item): string =>
  `- **${label}** · ${[title, ...notes].map(escaped).join('<br>')}\n`;

function changedWordsOf({ change }: Item, ui: Ui): string {
  if (!change?.comparison) return '';
  const { sections, products } = changedLines(change.comparison, ui);
  const blocks = [...sections, ...(products.length ? [{ heading: ui.t('compare.product'), lines: products }] : [])];
  const body = blocks.map(({ heading, lines }) =>
    [`  <b>${marked(heading)}</b>\n`, ...lines.map((line) => `  - ${marked(line)}\n`)].join(''),
  );
  return `\n  <details><summary>Changed words</summary>\n\n${body.join('\n')}\n  </details>\n\n`;
}

/** When room is short, every entry comes before any document's changed words, and the gravest come first. */
export function reviewMarkdown(review: Review, ui: Ui, limit = SUMMARY_BYTES): string {
  const { summary, parts } = outlineOf(review, ui);
  const head = `## ${TITLE}\n\n${summary.join('<br>')}\n`;
  let room = limit - RESERVE - Buffer.byteLength(head);
  const take = (text: string): boolean => {
    const fits = Buffer.byteLength(text) <= room;
    if (fits) room -= Buffer.byteLength(text);
    return fits;
  };
  const all = parts.flatMap(({ items }) => items);
  const firstCut = all.findIndex((item) => !take(entryOf(item)));
  const shown = new Map((firstCut < 0 ? all : all.slice(0, firstCut)).map((item) => [item, entryOf(item)]));
  let wordless = 0;
  for (const [item, entry] of shown) {
    const words = changedWordsOf(item, ui);
    if (take(words)) shown.set(item, entry + words);
    else wordless++;
  }
  const cuts = [
    wordless && `the changed words of ${plural(wordless, 'document')}`,
    firstCut >= 0 && `the last ${plural(all.length - firstCut, 'item')}`,
  ].filter(Boolean);
  const note = `> Left out to fit GitHub's size limit: ${cuts.join(', and ')}. The HTML, text and JSON formats leave nothing out.\n`;
  const blocks = parts.map(({ heading, alarming, folded, items }) => {
    const [title, list] = [`${heading} (${items.length})`, items.map((item) => shown.get(item) ?? '').join('')];
    return folded
      ? `<details><summary>${title}</summary>\n\n${list}\n</details>\n`
      : `### ${alarming ? '⚠️ ' : ''}${title}\n\n${list}`;
  });
  return [head, ...(cuts.length ? [note] : []), ...blocks].join('\n');
}
