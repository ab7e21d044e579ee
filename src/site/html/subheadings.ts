// Makes the outline's subheadings real headings. Their words and emphasis stay as they are.
import { blocksOf, isBlank, piecesOf } from '../../epi/outline/blocks.js';
import type { Part } from '../../epi/outline/model.js';
import { element, fromHtml, hasTag, type SafeElement, type SafeNode, toHtml } from '../../narrative/tree.js';
import { groupBy } from '../../shared/collections.js';

/** What scripts in the page know of a part. */
export function partAttributes({ subjects, mayCover, isEmpty }: Part): Record<string, string> {
  return {
    ...(subjects.length > 0 && { 'data-subjects': subjects.join(' ') }),
    ...(mayCover.length > 0 && { 'data-may-cover': mayCover.join(' ') }),
    ...(isEmpty && { 'data-empty': '' }),
  };
}

/** By the id of their section. */
export function subheadingsBySection(outline: Part[]): Map<string, Part[]> {
  const bySection = new Map<string, Part[]>();
  let own: Part[] = [];
  for (const part of outline) {
    if (part.place) own.push(part);
    else bySection.set(part.id, (own = []));
  }
  return bySection;
}

function cut({ tag, attributes, children }: SafeElement, subheadings: Part[]): SafeNode[] {
  const { id, role: _role, 'aria-level': _level, ...shared } = attributes;
  const pieces = piecesOf(children);
  const blocks: SafeNode[] = [];
  let done = 0;
  function addText(end: number): void {
    const nodes = pieces.slice(done, end);
    // What is blank may still be a link's target.
    if (nodes.every(isBlank)) return void blocks.push(...nodes.filter((node) => toHtml([node]).includes(' id="')));
    const isEdge = (node?: SafeNode): boolean => hasTag(node, 'br');
    if (isEdge(nodes[0])) nodes.shift();
    if (isEdge(nodes.at(-1))) nodes.pop();
    blocks.push(element(tag, shared, nodes));
  }
  if (id && subheadings[0]?.id !== id) blocks.push(element('span', { id }));
  for (const part of subheadings) {
    const { from = 0, to = 0 } = part.place ?? {};
    addText(from);
    const own = { ...shared, class: `subheading ${shared.class ?? ''}`.trim(), id: part.id, ...partAttributes(part) };
    blocks.push(
      part.level > 6
        ? element('p', { role: 'heading', 'aria-level': String(part.level), ...own }, pieces.slice(from, to))
        : element(`h${part.level}`, own, pieces.slice(from, to)),
    );
    done = to;
  }
  addText(pieces.length);
  return blocks;
}

/** `html` is the section's narrative with its title shown once, as the outline read it. */
export function markSubheadings(html: string, subheadings: Part[] = []): string {
  if (!subheadings.length) return html;
  const nodes = fromHtml(html);
  const byBlock = groupBy(subheadings, ({ place }) => place?.block);
  for (const [index, { block, siblings }] of blocksOf(nodes).entries()) {
    const own = byBlock.get(index);
    if (own) siblings.splice(siblings.indexOf(block), 1, ...cut(block, own));
  }
  return toHtml(nodes);
}
