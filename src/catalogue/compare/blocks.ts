import { toText } from '../../narrative/reading.js';
import { element, isBlock, type SafeElement, type SafeNode } from '../../narrative/tree.js';
import { once } from '../../shared/collections.js';
import { overlap, pairByLikeness, type Step, stretches } from './align.js';
import { type Direction, directionOfStart } from './direction.js';
import { continuesList, flowKey, isList, numberItems, RENUMBERED, withLeadIns, withNumbers } from './lists.js';
import { traitsOf } from './meaning.js';
import type { Block, Token } from './model.js';
import { BAND, banded } from './rows.js';
import { keyOfTokens, tokensOf, vocabularyOf } from './tokens.js';
import { type Change, compareWords, showTokens } from './words.js';

interface Setting {
  /** The document's direction, and the one in force here. */
  base: Direction;
  direction: Direction;
  lists: number;
}

/** Below this, two blocks read better as one removed and one added. */
const RELATED = 0.4;
const CELL = 'cell';
const TEXT = /^(|p|h\d|pre)$/;

const allTokens = (block: Block): Token[] => block.tokens ?? block.children.flatMap(allTokens);

function sortOf({ tag, attributes: { type = '1', colspan = '1', rowspan = '1' } }: SafeElement): string {
  if (tag === 'ol') return `ol ${type}`;
  if (tag === 'td' || tag === 'th') return `${CELL} ${colspan} ${rowspan}`;
  return TEXT.test(tag) ? 'text' : tag;
}

function withKey(block: Omit<Block, 'key' | 'vocabulary'>): Block {
  const { sort, tokens, children } = block;
  const content = tokens ? keyOfTokens(tokens) : children.map(({ number = '', key }) => number + key).join();
  const whole: Block = { ...block, key: `${sort}(${content})`, vocabulary: once(() => vocabularyOf(allTokens(whole))) };
  return whole;
}

function blockOf(node: SafeElement, outer: Setting): Block {
  const { id, ...attributes } = node.attributes;
  const { dir } = attributes;
  const direction = dir === 'auto' ? directionOfStart(toText(node.children)) : ((dir as Direction) ?? outer.direction);
  const setting = { ...outer, direction, lists: outer.lists + Number(isList(node)) };
  const tokens = TEXT.test(node.tag) ? tokensOf(node.children, direction) : undefined;
  const sort = [sortOf(node), ...traitsOf(node), ...(tokens && direction !== outer.base ? [direction] : [])].join(' ');
  const children = tokens ? [] : blocksOf(node.children, setting);
  if (isList(node)) numberItems(node, children);
  return withKey({ tag: node.tag, attributes, sort, tokens, lists: outer.lists, children });
}

function withListsJoined(blocks: Block[]): Block[] {
  const runs: [Block, ...Block[]][] = [];
  for (const block of blocks) {
    const run = runs.at(-1);
    if (run && continuesList(run[0], block)) run.push(block);
    else runs.push([block]);
  }
  return runs.map((run) =>
    run.length > 1 ? withKey({ ...run[0], children: run.flatMap(({ children }) => children) }) : run[0],
  );
}

/** Hands a wrapper's direction and classes down to a block in it. */
function inheriting(node: SafeElement, { dir, class: outer }: Record<string, string | undefined>): SafeElement {
  const classes = [outer, node.attributes.class].filter(Boolean).join(' ');
  return { ...node, attributes: { ...(dir && { dir }), ...node.attributes, ...(classes && { class: classes }) } };
}

/** Row groups, and wrappers with no meaning of their own, are looked through. */
function unwrapped(nodes: SafeNode[]): SafeNode[] {
  return nodes.flatMap((node): SafeNode[] => {
    if (typeof node === 'string' || !/^(div|thead|tbody|tfoot)$/.test(node.tag)) return [node];
    const { tag, attributes, children } = node;
    if (tag !== 'div') {
      const classes = [tag === 'thead' && 'head', attributes.class].filter(Boolean).join(' ');
      return banded(children.filter(isBlock).map((row) => inheriting(row, { dir: attributes.dir, class: classes })));
    }
    if (!children.some(isBlock)) return [{ ...node, tag: 'p' }];
    if (traitsOf(node).length || (attributes.dir && !children.every(isBlock))) return [node];
    return unwrapped(children.map((child) => (isBlock(child) ? inheriting(child, { dir: attributes.dir }) : child)));
  });
}

export function blocksOf(nodes: SafeNode[], setting: Setting): Block[] {
  const grouped: SafeElement[] = [];
  for (const node of unwrapped(nodes)) {
    if (typeof node !== 'string' && (node.tag === BAND || isBlock(node))) grouped.push(node);
    else if (grouped.at(-1)?.tag === '') grouped.at(-1)?.children.push(node);
    else grouped.push(element('', {}, [node]));
  }
  const blocks = grouped
    .map((node) => blockOf(node, setting))
    .filter(({ tokens, tag }) => tokens?.length !== 0 && tag !== 'hr');
  return withLeadIns(withListsJoined(blocks));
}

function assemble({ tag, attributes }: Block, children: SafeNode[], change?: Change): SafeNode[] {
  const marked: Record<string, string> = change ? { ...attributes, 'data-change': change } : attributes;
  // The comparison has headings of its own, and loose text needs a block to keep it apart from its counterpart.
  if (/^h\d$/.test(tag) || attributes.role) {
    const { role, 'aria-level': level, ...kept } = marked;
    return [inheriting(element('p', kept, children), { class: 'subheading' })];
  }
  if (tag === BAND) return children;
  if (tag === 'table')
    return [element('div', { class: 'table-scroll', tabindex: '0' }, [element(tag, marked, children)])];
  return [element(tag || 'p', marked, children)];
}

export function showBlocks(blocks: Block[], change?: Change): SafeNode[] {
  return blocks.flatMap((block) =>
    assemble(block, block.tokens ? showTokens(block.tokens, change) : showBlocks(block.children, change), change),
  );
}

const isRows = (block: Block | undefined): boolean => block?.tag === 'tr' || block?.tag === BAND;
const shapeOf = (block: Block): string =>
  isRows(block) ? `${block.sort}(${block.children.map(shapeOf).join()})` : block.sort;

function likeness(a: Block, b: Block): number {
  // Rows of another shape cannot be drawn in the same place.
  if (shapeOf(a) !== shapeOf(b)) return 0;
  const shared = overlap(a.vocabulary(), b.vocabulary());
  // An item that loses its sub-items is still the item that opens with the same words.
  if (a.tag === 'li' && a.children[0] && a.children[0].key === b.children[0]?.key) return 1 + shared;
  // A list stays with its lead-in, so that an item which moves under another is shown moving.
  if (a.leadIn && a.leadIn === b.leadIn) return 2 + shared;
  if (isList(a) && shared < RELATED) {
    const items = new Set(a.children.map(({ key }) => key));
    if (b.children.some(({ key }) => items.has(key))) return RELATED;
  }
  return shared >= RELATED ? shared : 0;
}

function compareGap(before: Block[], after: Block[]): SafeNode[] {
  if (flowKey(before) === flowKey(after)) return showBlocks(after);
  const [old, current] = [before[0], after[0]];
  const isReplacement = before.length === 1 && after.length === 1 && old?.sort === current?.sort && !isRows(old);
  const steps: Step[] = isReplacement
    ? [[0, 0]]
    : pairByLikeness([...before.keys()], [...after.keys()], (x, y) => likeness(before[x] as Block, after[y] as Block));
  return steps.flatMap(([x, y]) => comparePair(before[x ?? -1], after[y ?? -1]));
}

function comparePair(before: Block | undefined, after: Block | undefined): SafeNode[] {
  if (!before || !after) return before ? showBlocks([before], 'del') : showBlocks(after ? [after] : [], 'ins');
  if (before.number !== after.number) {
    const attributes = { ...after.attributes, class: `${after.attributes.class ?? ''} ${RENUMBERED}`.trim() };
    return assemble(
      { ...after, attributes },
      withNumbers(before, after, compareBlocks(before.children, after.children)),
    );
  }
  if (before.key === after.key) return showBlocks([after]);
  if (before.tokens && after.tokens) return assemble(after, compareWords(before.tokens, after.tokens));
  // Cells are compared by position: a value that moves to another column has changed.
  return assemble(
    after,
    isRows(after)
      ? after.children.flatMap((cell, index) => comparePair(before.children[index], cell))
      : compareBlocks(before.children, after.children),
  );
}

const keyInPlace = ({ leadIn = '', key }: Block): string => leadIn + key;

/** Compares blocks, keeping lists and tables whole. */
export function compareBlocks(before: Block[], after: Block[]): SafeNode[] {
  const pick = (blocks: Block[], positions: number[]): Block[] =>
    positions.flatMap((position) => blocks[position] ?? []);
  return stretches(before.map(keyInPlace), after.map(keyInPlace)).flatMap((stretch) =>
    stretch.equal
      ? pick(before, stretch.before).flatMap((old, index) => comparePair(old, after[stretch.after[index] ?? -1]))
      : compareGap(pick(before, stretch.before), pick(after, stretch.after)),
  );
}

export const tokensIn = (blocks: Block[]): Token[] => blocks.flatMap(allTokens);
