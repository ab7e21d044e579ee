// A part's text as a row of pieces, any stretch of which can be drawn on one line with its meaning intact.
import type { QueryTerm } from '../../search/query.js';
import { splitAtWords } from '../../search/terms.js';
import { groupBy } from '../../shared/collections.js';
import { create } from '../dom.js';
import { numbersOf } from './item-numbers.js';
import { BLOCKS, type Occurrence, stretchesOf } from './occurrences.js';
import type { Part } from './outline.js';

/** A word, what lies between two words, or something that cannot be cut, such as a formula. */
export interface Piece {
  text: string;
  whole?: Element;
  /** The elements around it, outermost first. */
  within: Element[];
  terms: QueryTerm[];
}

/** The part's own text, without its heading. */
export function piecesOf({ nodes }: Part, found: Occurrence[]): Piece[] {
  const byNode = groupBy<Occurrence, Node>(found, ({ node }) => node);
  const pieces: Piece[] = [];
  const add = (text: string, within: Element[], more?: Partial<Piece>): void =>
    void (text && pieces.push({ text, within, terms: [], ...more }));
  const addWords = (text: string, within: Element[]): void => splitAtWords(text).forEach((part) => add(part, within));
  const visit = (node: Node, within: Element[], number?: string): void => {
    const text = node instanceof Element && !node.matches('math') ? '' : (node.textContent ?? '');
    if (!(node instanceof Element)) {
      let end = 0;
      for (const stretch of stretchesOf(byNode.get(node) ?? [])) {
        addWords(text.slice(end, stretch.start), within);
        add(text.slice(stretch.start, (end = stretch.end)), within, { terms: stretch.terms });
      }
      return addWords(text.slice(end), within);
    }
    if (node.matches('.section-heading, .subheading')) return;
    if (node.matches('br, hr')) return add(' ', within);
    if (node.matches('math'))
      return add(text, within, {
        whole: node,
        terms: found.filter((own) => node.contains(own.node)).map(({ term }) => term),
      });
    // A picture can stand for a sign, so its place is always shown.
    if (node.matches('img, .figure-missing'))
      return add(`[${node.getAttribute('alt') ?? node.querySelector('strong')?.textContent ?? '…'}]`, within);
    const isBlock = node.matches(BLOCKS);
    if (isBlock && /\S$/.test(pieces.at(-1)?.text ?? '')) add(' ', within);
    const inner = node.matches('a, thead, tbody, tfoot, .table-scroll') ? within : [...within, node];
    if (number) add(number, inner, { whole: create('bdi', { class: 'item-number' }, `${number} `) });
    const numbers = node.matches('ol, ul') ? numbersOf(node) : undefined;
    node.childNodes.forEach((child) => visit(child, inner, numbers?.get(child as Element)));
    if (isBlock) add(node.matches('td, th, li') ? ' · ' : ' ', within);
  };
  nodes.forEach((child) => visit(child, []));
  return pieces;
}

/** A block becomes a span whose `dir` keeps its numbers from being ordered with those of the next. */
function shellOf(source: Element): Element {
  if (source.matches(BLOCKS))
    return create('span', {
      dir: source.closest('[dir]')?.getAttribute('dir') ?? 'auto',
      ...(source.className && { class: source.className }),
    });
  const shell = document.importNode(source, false);
  shell.removeAttribute('id');
  return shell;
}

/** Neighbours share their elements: a `bdi` for each word would put the words in another order. */
export function draw(pieces: Piece[]): Node[] {
  const root = create('span');
  const open: { source: Element; shell: Element }[] = [];
  for (const { text, whole, within, terms } of pieces) {
    const parted = open.findIndex(({ source }, depth) => source !== within[depth]);
    if (parted >= 0) open.length = parted;
    for (const source of within.slice(open.length))
      open.push({ source, shell: (open.at(-1)?.shell ?? root).appendChild(shellOf(source)) });
    const content = whole ? document.importNode(whole, true) : text;
    (open.at(-1)?.shell ?? root).append(terms.length ? create('mark', {}, content) : content);
  }
  return [...root.childNodes];
}
