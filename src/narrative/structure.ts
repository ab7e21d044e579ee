// A browser moves misplaced content out of tables and closes paragraphs early, which would reorder the text.
// These functions give every node a legal parent first, so that the page parses exactly as it was written.
import { lookUp } from '../shared/collections.js';
import { element, hasTag, isBlock, type SafeElement, type SafeNode } from './tree.js';

const TABLE_PARTS = ['caption', 'thead', 'tbody', 'tfoot', 'tr', 'td', 'th'];

/** Replaces each stretch of nodes that `belongs` selects with what `wrap` makes of it. */
function wrapStretches(
  nodes: SafeNode[],
  belongs: (node: SafeNode) => boolean,
  wrap: (stretch: SafeNode[]) => SafeNode,
): SafeNode[] {
  const result: SafeNode[] = [];
  let stretch: SafeNode[] = [];
  for (const node of [...nodes, undefined]) {
    if (node !== undefined && belongs(node)) {
      stretch.push(node);
      continue;
    }
    if (stretch.length) result.push(wrap(stretch));
    stretch = [];
    if (node !== undefined) result.push(node);
  }
  return result;
}

const otherThan =
  (...tags: string[]) =>
  (node: SafeNode): boolean =>
    !hasTag(node, ...tags);
const oneOf =
  (...tags: string[]) =>
  (node: SafeNode): boolean =>
    hasTag(node, ...tags);

/** Focusable, so that a wide table can be scrolled from the keyboard. */
const scrollable = (table: SafeElement): SafeElement =>
  element('div', { class: 'table-scroll', tabindex: '0' }, [table]);

const NEEDS_PARENT = new Set([...TABLE_PARTS, 'li', 'dt', 'dd']);

function flow(nodes: SafeNode[]): SafeNode[] {
  if (!nodes.some((node) => typeof node !== 'string' && NEEDS_PARENT.has(node.tag))) return nodes;
  const withTables = wrapStretches(nodes, oneOf(...TABLE_PARTS), (parts) => block('table', {}, parts));
  const withLists = wrapStretches(withTables, oneOf('li'), (items) => block('ul', {}, items));
  return wrapStretches(withLists, oneOf('dt', 'dd'), (items) => block('dl', {}, items));
}

/** Content between items joins the item before it, so that numbering does not shift. */
function listItems(nodes: SafeNode[]): SafeNode[] {
  const items: SafeElement[] = [];
  for (const node of wrapStretches(nodes, otherThan('li'), (stray) => element('', {}, flow(stray)))) {
    if (typeof node === 'string') continue;
    const previous = items.at(-1);
    if (node.tag) items.push(node);
    else if (previous) previous.children.push(element('div', {}, node.children));
    else items.push(element('li', { class: 'unlist uncounted' }, node.children));
  }
  return items;
}

function tableParts(nodes: SafeNode[]): SafeNode[] {
  const parts = nodes.map((node, index) =>
    index && typeof node !== 'string' && node.tag === 'caption' ? { ...node, tag: 'div' } : node,
  );
  return wrapStretches(parts, otherThan('caption', 'thead', 'tbody', 'tfoot'), (rows) => block('tbody', {}, rows));
}

const rows = (nodes: SafeNode[]): SafeNode[] =>
  wrapStretches(nodes, otherThan('tr'), (cells) => block('tr', {}, cells));

const LEGAL_CHILDREN: Record<string, (nodes: SafeNode[]) => SafeNode[]> = {
  table: tableParts,
  thead: rows,
  tbody: rows,
  tfoot: rows,
  ul: listItems,
  ol: listItems,
  tr: (nodes) => wrapStretches(nodes, otherThan('td', 'th'), (stray) => block('td', {}, stray)),
  dl: (nodes) => wrapStretches(nodes, otherThan('dt', 'dd'), (stray) => block('dd', {}, stray)),
};

/** A block whose children are legal in it. */
export function block(tag: string, attributes: Record<string, string>, children: SafeNode[]): SafeElement {
  const legal = (lookUp(LEGAL_CHILDREN, tag) ?? flow)(children);
  if (tag === 'table') return scrollable(element(tag, attributes, legal));
  // A lone paragraph adds nothing to a cell or an item, and exports disagree on whether to write it.
  const [only] = legal;
  if (
    legal.length === 1 &&
    ['td', 'th', 'li'].includes(tag) &&
    typeof only === 'object' &&
    only.tag === 'p' &&
    !Object.keys(only.attributes).length
  ) {
    return element(tag, attributes, only.children);
  }
  return element(/^(p|h\d)$/.test(tag) && legal.some(isBlock) ? 'div' : tag, attributes, legal);
}

/** A sequence of blocks: loose text becomes paragraphs. */
export const blocks = (nodes: SafeNode[]): SafeNode[] =>
  wrapStretches(
    flow(nodes),
    (node) => !isBlock(node),
    (inline) => element('p', {}, inline),
  );
