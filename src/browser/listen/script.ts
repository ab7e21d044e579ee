// What is said for a part of a document, and which element is marked meanwhile.
import { numbersOf } from '../text/item-numbers.js';
import { formulaInWords } from './formula.js';
import { inWords, type Run, runsOf, type Wording } from './notation.js';
import { signsInWords } from './signs.js';
import { headedCells } from './tables.js';
import type { Speech } from './units.js';

export interface Line {
  element: Element;
  text: string;
}

const BLOCKS = 'section, div, p, h1, h2, h3, h4, h5, h6, ul, ol, li, dl, dt, dd, blockquote, pre, table, hr';
const NOT_THE_TEXT = '.section-link, .change-mark, .changed-since, .table-links, .listen-here, rp, rt';
/** Underlining is how some authors write these. */
const UNDERLINED: Record<string, string> = { '<': '≤', '>': '≥', '+': '±' };

const tidy = (text: string): string =>
  text
    .replace(/\s+/g, ' ')
    .replace(/, ?(?=[,.;:)](?!\d)|$)/g, '')
    .replace(/ ,(?!\d)/g, ',')
    .replace(/^, /, '')
    .replace(/\( /g, '(')
    .trim();

function runsIn(node: Node, wording: Wording): Run[] {
  if (!(node instanceof Element))
    return node instanceof Text ? runsOf(node.data.replaceAll('▼', ` ${wording.t('monitoring.triangle')}, `)) : [];
  if (node.matches(NOT_THE_TEXT)) return [];
  const { t } = wording;
  const apart = (text: string): Run[] => [{ text: ` ${text} ` }];
  if (node.matches('math')) return apart(formulaInWords(node, t));
  if (node.matches('br')) return apart(',');
  if (node instanceof HTMLImageElement) {
    if (node.alt === t('monitoring.triangle')) return apart(`${node.alt},`);
    if (!node.alt || node.alt === t('figure')) return apart(t('listen.figure'));
    return apart(`${t('figure')}: ${tidy(inWords(runsOf(node.alt), wording))},`);
  }
  const runs = [...node.childNodes].flatMap((child) => runsIn(child, wording));
  const sign = node.matches('u') && UNDERLINED[node.textContent?.trim() ?? ''];
  if (sign) return apart(sign);
  if (node.matches('sup, sub')) return [{ text: inWords(runs, wording), level: node.matches('sup') ? 'sup' : 'sub' }];
  if (node.matches('s, .struck') && runs.some(({ text }) => text.trim()))
    return apart(t('listen.struck', { text: tidy(inWords(runs, wording)) }));
  return node.matches('.own-box, .boxed, [class*=gap-]') ? [{ text: ' ' }, ...runs, { text: ' ' }] : runs;
}

function opening(words: string | undefined, element: Element, lines: Line[]): Line[] {
  if (!words) return lines;
  const [first = { element, text: '' }, ...rest] = lines;
  return [{ ...first, text: `${words} ${first.text}`.trim() }, ...rest];
}

function tableLines(table: HTMLTableElement, wording: Wording): Line[] {
  const { t } = wording;
  const nameOf = (header: Element): string =>
    linesIn(header, wording)
      .map(({ text }) => text)
      .join(' ');
  const cells = headedCells(table).flatMap(({ cell, headers }) => {
    const names = headers.map(nameOf).filter(Boolean).join(', ');
    const lines = linesIn(cell, wording);
    return opening(names && `${names}:`, cell, lines.length ? lines : [{ element: cell, text: t('listen.emptyCell') }]);
  });
  const caption = table.caption ? linesIn(table.caption, wording) : [];
  return [
    { element: table, text: t('listen.table') },
    ...caption,
    ...cells,
    { element: table, text: t('listen.tableEnd') },
  ];
}

function linesIn(element: Element, wording: Wording, children: Iterable<Node> = element.childNodes): Line[] {
  if (element instanceof HTMLTableElement) return tableLines(element, wording);
  const numbers = element.matches('ol, ul') ? numbersOf(element) : undefined;
  const lines: Line[] = [];
  const runs: Run[] = [];
  const endLine = (): void => {
    const text = tidy(signsInWords(inWords(runs.splice(0), wording), wording));
    if (text) lines.push({ element, text });
  };
  for (const child of children) {
    const isBlock = child instanceof Element && (child.matches(BLOCKS) || child.querySelector(BLOCKS));
    if (isBlock && !child.matches(NOT_THE_TEXT)) {
      endLine();
      lines.push(...opening(numbers?.get(child), child, linesIn(child, wording)));
    } else runs.push(...runsIn(child, wording));
  }
  endLine();
  return lines;
}

/** A footnote is a line that opens with a raised mark. */
function noteMarksIn(text: Element): Set<string> {
  const starts = [...text.querySelectorAll('p, li, td, div, br')].map((line) => {
    let first = line.matches('br') ? line.nextSibling : line.firstChild;
    while (first instanceof Element && !first.matches('sup')) first = first.firstChild ?? first.nextSibling;
    if (first instanceof Element) return first.textContent?.trim();
    const [before, mark] = runsOf(first?.textContent ?? '');
    return !before?.text && mark?.level === 'sup' ? mark.text : undefined;
  });
  return new Set(starts.flatMap((mark) => (mark ? [mark, mark.replace(/[).]$/, '')] : [])));
}

/** Reads all of an element, or only some of the nodes in it. */
export const scriptOf = (part: Element, speech: Speech, nodes?: Node[]): Line[] =>
  linesIn(part, { ...speech, noteMarks: noteMarksIn(part.closest('.narrative') ?? part) }, nodes);
