import { element, isBlock, type SafeElement, type SafeNode } from '../../narrative/tree.js';
import { once } from '../../shared/collections.js';
import { overlap, pairByLikeness, type Step, stretches } from './align.js';
import { keyOfTokens, type Token, tokensOf, vocabularyOf } from './tokens.js';
import { type Change, compareWords, showTokens } from './words.js';

/** A block with either text or further blocks. */
export interface Block {
  /** Empty for loose text beside other blocks. */
  tag: string;
  attributes: Record<string, string>;
  /** Blocks can be compared only with their own sort: a row with a row, a lettered list with a lettered list. */
  sort: string;
  tokens?: Token[];
  children: Block[];
  key: string;
  vocabulary(): Set<string>;
}

/** Below this, two blocks read better as one removed and one added. */
const RELATED = 0.4;
const CELL = 'cell';

const allTokens = (block: Block): Token[] => block.tokens ?? block.children.flatMap(allTokens);

function sortOf({
  tag,
  attributes: { start = '1', type = '1', reversed, colspan = '1', rowspan = '1' },
}: SafeElement): string {
  if (tag === 'ol') return `ol ${type} ${start} ${reversed}`;
  if (tag === 'td' || tag === 'th') return `${CELL} ${colspan} ${rowspan}`;
  return /^(|p|h\d|pre)$/.test(tag) ? 'text' : tag;
}

function blockOf(node: SafeElement): Block {
  const { id, ...attributes } = node.attributes;
  const sort = sortOf(node);
  const isText = sort === 'text';
  const tokens = isText ? tokensOf(node.children) : undefined;
  const children = isText ? [] : blocksOf(node.children);
  if (node.tag === 'ol') {
    // Removed items stay in the list, so every item carries the number that it has in its own version.
    const step = 'reversed' in attributes ? -1 : 1;
    let next = Number(attributes.start ?? (step < 0 ? children.length : 1));
    for (const item of children.filter((child) => !child.attributes.class?.includes('uncounted'))) {
      if (item.attributes.value && Number(item.attributes.value) !== next)
        item.key += item.sort += item.attributes.value;
      item.attributes.value ??= String(next);
      next = Number(item.attributes.value) + step;
    }
  }
  const key = `${sort}(${tokens ? keyOfTokens(tokens) : children.map((child) => child.key).join()})`;
  const block: Block = {
    tag: node.tag,
    attributes,
    sort,
    tokens,
    children,
    key,
    vocabulary: once(() => vocabularyOf(allTokens(block))),
  };
  return block;
}

/** Wrappers and row groups have no meaning of their own, so they are looked through. */
function unwrapped(nodes: SafeNode[]): SafeNode[] {
  return nodes.flatMap((node) => {
    if (typeof node === 'string' || !/^(div|thead|tbody|tfoot)$/.test(node.tag)) return [node];
    if (node.tag === 'div') return node.children.some(isBlock) ? unwrapped(node.children) : [{ ...node, tag: 'p' }];
    return node.children.map((row) =>
      typeof row === 'string' || node.tag !== 'thead' ? row : { ...row, attributes: { class: 'head' } },
    );
  });
}

export function blocksOf(nodes: SafeNode[]): Block[] {
  const grouped: SafeElement[] = [];
  for (const node of unwrapped(nodes)) {
    if (isBlock(node)) grouped.push(node);
    else if (grouped.at(-1)?.tag === '') grouped.at(-1)?.children.push(node);
    else grouped.push(element('', {}, [node]));
  }
  return grouped.map(blockOf).filter(({ tokens, tag }) => tokens?.length !== 0 && tag !== 'hr');
}

function assemble({ tag, attributes }: Block, children: SafeNode[], change?: Change): SafeNode[] {
  const marked = change ? { ...attributes, 'data-change': change } : attributes;
  // The comparison has headings of its own, and loose text needs a block to keep it apart from its counterpart.
  if (/^h\d$/.test(tag) || attributes.role)
    return [element('p', { class: 'subheading', ...(change && { 'data-change': change }) }, children)];
  if (tag === 'table')
    return [element('div', { class: 'table-scroll', tabindex: '0' }, [element(tag, marked, children)])];
  return [element(tag || 'p', marked, children)];
}

export function showBlocks(blocks: Block[], change?: Change): SafeNode[] {
  return blocks.flatMap((block) =>
    assemble(block, block.tokens ? showTokens(block.tokens, change) : showBlocks(block.children, change), change),
  );
}

function likeness(a: Block, b: Block): number {
  // A row of another shape cannot be drawn in the same place.
  const shapeOf = ({ children }: Block): string => children.map(({ sort }) => sort).join();
  if (a.sort !== b.sort || (a.tag === 'tr' && shapeOf(a) !== shapeOf(b))) return 0;
  const shared = overlap(a.vocabulary(), b.vocabulary());
  return shared >= RELATED ? shared : 0;
}

const isProse = (block: Block): boolean =>
  block.sort === 'text' || (/^(ul|li|blockquote)$/.test(block.sort) && block.children.every(isProse));
const proseKey = (blocks: Block[]): string =>
  blocks
    .map((block) => (block.tokens ? keyOfTokens(block.tokens) : proseKey(block.children)))
    .filter(Boolean)
    .join('\x01 ');

function compareGap(before: Block[], after: Block[]): SafeNode[] {
  // The same words with other paragraph breaks or bullets are no change.
  if ([...before, ...after].every(isProse) && proseKey(before) === proseKey(after)) return showBlocks(after);
  const [old, current] = [before[0], after[0]];
  const isReplacement = before.length === 1 && after.length === 1 && old?.sort === current?.sort && old?.tag !== 'tr';
  const steps: Step[] = isReplacement
    ? [[0, 0]]
    : pairByLikeness([...before.keys()], [...after.keys()], (x, y) => likeness(before[x] as Block, after[y] as Block));
  return steps.flatMap(([x, y]) => comparePair(before[x ?? -1], after[y ?? -1]));
}

function comparePair(before: Block | undefined, after: Block | undefined): SafeNode[] {
  if (!before || !after) return before ? showBlocks([before], 'del') : showBlocks(after ? [after] : [], 'ins');
  if (before.key === after.key) return showBlocks([after]);
  if (before.tokens && after.tokens) return assemble(after, compareWords(before.tokens, after.tokens));
  // Cells are compared by position: a value that moves to another column has changed.
  return assemble(
    after,
    after.tag === 'tr'
      ? after.children.flatMap((cell, index) => comparePair(before.children[index], cell))
      : compareBlocks(before.children, after.children),
  );
}

/** Compares blocks, keeping lists and tables whole. */
export function compareBlocks(before: Block[], after: Block[]): SafeNode[] {
  const pick = (blocks: Block[], positions: number[]): Block[] =>
    positions.flatMap((position) => blocks[position] ?? []);
  return stretches(
    before.map(({ key }) => key),
    after.map(({ key }) => key),
  ).flatMap((stretch) =>
    stretch.equal
      ? showBlocks(pick(after, stretch.after))
      : compareGap(pick(before, stretch.before), pick(after, stretch.after)),
  );
}

export const tokensIn = (blocks: Block[]): Token[] => blocks.flatMap(allTokens);
