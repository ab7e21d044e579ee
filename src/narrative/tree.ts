import { escapeMarkup, unescapeMarkup } from '../shared/text.js';

/** An element of sanitised narrative. Only this layer's own code chooses tags and attribute names. */
export interface SafeElement {
  tag: string;
  attributes: Record<string, string>;
  children: SafeNode[];
}

export type SafeNode = SafeElement | string;

const VOID = new Set(['br', 'hr', 'img']);
const BLOCKS = new Set(
  'p div blockquote pre ul ol li dl dt dd table caption thead tbody tfoot tr td th hr h1 h2 h3 h4 h5 h6'.split(' '),
);

export const element = (
  tag: string,
  attributes: Record<string, string> = {},
  children: SafeNode[] = [],
): SafeElement => ({ tag, attributes, children });

export const isBlock = (node: SafeNode): node is SafeElement & { block?: true } =>
  typeof node !== 'string' && BLOCKS.has(node.tag);

export const hasTag = (node: SafeNode | undefined, ...tags: string[]): boolean =>
  typeof node === 'object' && tags.includes(node.tag);

export function openingTag({ tag, attributes }: Pick<SafeElement, 'tag' | 'attributes'>): string {
  let html = `<${tag}`;
  for (const name in attributes) html += ` ${name}="${escapeMarkup(attributes[name] ?? '')}"`;
  return `${html}>`;
}

/** Always with explicit end tags: HTML ignores the slash in `<span/>`. */
export function toHtml(nodes: SafeNode[]): string {
  let html = '';
  for (const node of nodes) {
    if (typeof node === 'string') html += escapeMarkup(node);
    else html += VOID.has(node.tag) ? openingTag(node) : `${openingTag(node)}${toHtml(node.children)}</${node.tag}>`;
  }
  return html;
}

/** The inverse of `toHtml`. */
export function fromHtml(html: string): SafeNode[] {
  const open = [element('')];
  const add = (node: SafeNode): void => void open[open.length - 1]?.children.push(node);
  // `toHtml` writes only this strict form, so there is nothing for a full parser to repair.
  for (const [token, closing, tag, attributes = ''] of html.matchAll(/<(\/?)(\w+)([^>]*)>|[^<]+/g)) {
    if (!tag) add(unescapeMarkup(token));
    else if (closing) open.pop();
    else {
      const node = element(
        tag,
        Object.fromEntries(
          [...attributes.matchAll(/([\w-]+)="([^"]*)"/g)].map(([, name, value = '']) => [name, unescapeMarkup(value)]),
        ),
      );
      add(node);
      if (!VOID.has(tag)) open.push(node);
    }
  }
  return open[0]?.children ?? [];
}
