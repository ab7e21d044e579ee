// A narrative as a run of blocks, and a paragraph as a run of pieces. Finding and marking subheadings count alike by these.
import { element, hasTag, isBlock, type SafeElement, type SafeNode } from '../../narrative/tree.js';

export interface Block {
  block: SafeElement;
  /** The children that it is one of. */
  siblings: SafeNode[];
}

export const isBlank = (node: SafeNode): boolean =>
  typeof node === 'string' ? !node.trim() : node.tag !== 'img' && node.children.every(isBlank);

const isBoxed = ({ attributes }: SafeElement): boolean => /\bboxed\b/.test(attributes.class ?? '');

/** Tables, lists and boxes are not: a line in one is about that alone. */
export const isParagraph = (block: SafeElement): boolean =>
  /^(?:p|div|h\d)$/.test(block.tag) && !block.children.some(isBlock) && (/^h/.test(block.tag) || !isBoxed(block));

export function headingLevelOf({ tag, attributes }: SafeElement): number | undefined {
  const level = attributes.role === 'heading' ? attributes['aria-level'] : /^h(\d)$/.exec(tag)?.[1];
  return level ? Number(level) : undefined;
}

/** Looks through wrappers. Loose text in `siblings` is given a block of its own. */
export function blocksOf(siblings: SafeNode[]): Block[] {
  let loose: SafeElement | undefined;
  for (const node of siblings.splice(0)) {
    if (isBlock(node)) loose = undefined;
    else if (!loose && !isBlank(node)) siblings.push((loose = element('div')));
    (loose?.children ?? siblings).push(node);
  }
  return siblings
    .filter(isBlock)
    .flatMap((block) =>
      block.tag === 'div' && !isBoxed(block) && !isParagraph(block) ? blocksOf(block.children) : { block, siblings },
    );
}

const hasBreak = (node: SafeNode): boolean =>
  typeof node !== 'string' && (node.tag === 'br' || node.children.some(hasBreak));

/** Inline content with every line break at the top, where a paragraph can be cut. */
export function piecesOf(nodes: SafeNode[]): SafeNode[] {
  return nodes.flatMap((node) => {
    if (typeof node === 'string' || !node.children.some(hasBreak)) return [node];
    const { id: _id, ...repeatable } = node.attributes;
    let open = element(node.tag, node.attributes);
    const pieces: SafeNode[] = [open];
    for (const piece of piecesOf(node.children)) {
      if (hasTag(piece, 'br')) pieces.push(piece, (open = element(node.tag, repeatable)));
      else open.children.push(piece);
    }
    return pieces;
  });
}
