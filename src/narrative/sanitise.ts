import type { Report } from '../fhir/findings.js';
import { textIn, XHTML, type XmlElement, type XmlNode } from '../fhir/xml-tree.js';
import { distinct, lookUp } from '../shared/collections.js';
import { shorten, squeeze } from '../shared/text.js';
import type { Anchors } from './anchors.js';
import { EMBEDDED, HEADINGS, KEPT_BLOCKS, MATHML, NOT_TEXT, PLAIN_BLOCKS } from './elements.js';
import { type Format, mark, nestRuns, type Run, tidyRuns, withMark, withMeaning } from './inline.js';
import { block, blocks } from './structure.js';
import { type Meaning, meaningOf } from './style.js';
import { PRIVATE_USE, symbolFor } from './symbol-fonts.js';
import { element, type SafeElement, type SafeNode } from './tree.js';

export interface SanitiseContext {
  anchors: Anchors;
  /** The level of the heading that the narrative stands under. */
  headingLevel: number;
  /** Makes the element for a figure, or for the notice that replaces it. */
  figure(source: XmlElement, displayWidth: number | undefined): SafeElement;
  report: Report;
}

const LIST_TYPES: Record<string, string> = {
  'little-alpha': 'a',
  'big-alpha': 'A',
  'little-roman': 'i',
  'big-roman': 'I',
};
const NUMERIC_ATTRIBUTES: Record<string, string[]> = {
  ol: ['start'],
  li: ['value'],
  td: ['colspan', 'rowspan'],
  th: ['colspan', 'rowspan'],
};
const MAY_BE_EMPTY = new Set(['td', 'th', 'tr', 'li']);
const KEPT_INLINE: Record<string, string> = {
  code: 'code',
  tt: 'code',
  kbd: 'code',
  samp: 'code',
  q: 'q',
  ruby: 'ruby',
  rt: 'rt',
  rp: 'rp',
};
const UNKNOWN_SYMBOL = mark('span', { class: 'unknown-symbol' });

function tagOf({ name, namespace }: XmlElement): string {
  const tag = name.toLowerCase();
  // Word's <o:p> and the like are wrappers, whatever their local name.
  const isForeign =
    namespace !== '' &&
    namespace !== XHTML &&
    (KEPT_BLOCKS.has(tag) || PLAIN_BLOCKS.has(tag)) &&
    /office|unknown/.test(namespace);
  return isForeign ? 'span' : tag;
}

/** Whether the elements inside this one are sanitised one by one, and so can be link targets. */
export const showsChildren = (source: XmlElement): boolean =>
  !NOT_TEXT.has(tagOf(source)) && !['svg', 'math', 'img', 'br', 'hr'].includes(tagOf(source));

function languageAttributes({ attributes }: XmlElement, { direction }: Meaning): Record<string, string> {
  const language = attributes.lang ?? attributes['xml:lang'];
  return {
    ...(language && /^[a-z]{2,3}(-[a-z0-9]{2,8})*$/i.test(language) && { lang: language }),
    ...((direction === 'ltr' || direction === 'rtl') && { dir: direction }),
  };
}

function blockAttributes(tag: string, source: XmlElement, meaning: Meaning): Record<string, string> {
  const attributes = languageAttributes(source, meaning);
  const listType = tag === 'ol' ? lookUp(LIST_TYPES, meaning.marker) : undefined;
  const classes = distinct([
    meaning.align,
    ['ol', 'ul', 'li'].includes(tag) && meaning.marker,
    meaning.shaded && 'shaded',
  ]);
  if (classes.length) attributes.class = classes.join(' ');
  if (listType) attributes.type = listType;
  for (const name of lookUp(NUMERIC_ATTRIBUTES, tag) ?? []) {
    const value = source.attributes[name]?.trim() ?? '';
    if (/^-?\d{1,6}$/.test(value) && (value !== '1' || name === 'value')) attributes[name] = value;
  }
  const { reversed, scope = '' } = source.attributes;
  if (tag === 'ol' && reversed !== undefined) attributes.reversed = '';
  if (tag === 'th' && /^(row|col)(group)?$/.test(scope)) attributes.scope = scope;
  return attributes;
}

function formula(node: XmlNode): SafeNode[] {
  if (typeof node === 'string') return [node];
  if (node.name.startsWith('annotation') || NOT_TEXT.has(node.name)) return [];
  return [element(MATHML.has(node.name) ? node.name : 'mrow', {}, node.children.flatMap(formula))];
}

/** The content of one block, gathered as runs of text between child blocks. */
class Content {
  private readonly nodes: SafeNode[] = [];
  private runs: Run[] = [];

  constructor(private readonly preformatted = false) {}

  addRun(content: SafeNode, { marks }: Format): void {
    this.runs.push({ content, marks });
  }

  addBlocks(children: SafeNode[]): void {
    this.finish();
    for (const child of children) this.nodes.push(child);
  }

  finish(): SafeNode[] {
    if (!this.runs.length) return this.nodes;
    for (const node of nestRuns(this.preformatted ? this.runs : tidyRuns(this.runs))) this.nodes.push(node);
    this.runs = [];
    return this.nodes;
  }
}

/**
 * Rebuilds a narrative from an allowlist. Every character of text is kept, in order; presentation is kept only
 * where it has meaning, as elements and classes.
 */
export function sanitise(root: XmlElement, context: SanitiseContext): SafeNode[] {
  const openHeadings: number[] = [];
  const warn = (rule: string, message: string, hint: string): void =>
    context.report({ severity: 'warning', rule, message, hint });

  function addText(text: string, format: Format, into: Content): void {
    if (!format.font && !PRIVATE_USE.test(text)) return into.addRun(text, format);
    if (format.font && text.includes('?')) {
      warn(
        'publish-lost-symbol',
        'A "?" is set in a symbol font, which usually means that a symbol was lost on export.',
        'Compare it with the approved text, and export symbols as Unicode.',
      );
    }
    for (const character of text) {
      const symbol = symbolFor(character, format.font);
      into.addRun(symbol ?? '\ufffd', symbol ? format : withMark(format, UNKNOWN_SYMBOL));
      if (symbol) continue;
      const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
      const message = `The symbol-font character ${code} has no known meaning, and is shown as \ufffd.`;
      context.report({
        severity: 'error',
        rule: 'publish-unknown-symbol',
        message,
        hint: 'Replace it with the Unicode character.',
      });
    }
  }

  /** Levels follow the source's outline, start under the section's heading and never skip. */
  function headingLevel(tag: string): number {
    const rank = Number(tag[1]);
    while ((openHeadings.at(-1) ?? 0) >= rank) openHeadings.pop();
    return context.headingLevel + openHeadings.push(rank);
  }

  function addBlock(tag: string, source: XmlElement, meaning: Meaning, outer: Format, into: Content): void {
    const inherited = withMeaning(outer, { ...meaning, level: undefined, shaded: undefined });
    const format = tag === 'pre' ? { ...inherited, preformatted: true } : inherited;
    const isStructural = /^(table|thead|tbody|tfoot|tr|ul|ol|dl)$/.test(tag);
    const content = new Content(format.preformatted && !isStructural);
    const ids = context.anchors.idsOf(source) ?? [];
    const attributes = blockAttributes(tag, source, meaning);
    if (ids[0]) attributes.id = ids[0];
    addAnchors(ids.slice(1), content);
    addChildren(source, format, content);
    const children = content.finish();
    // An empty block still separates the text on either side of it.
    if (!children.length && !MAY_BE_EMPTY.has(tag) && !ids.length) return into.addRun(element('br'), { marks: [] });
    if (PLAIN_BLOCKS.has(tag))
      return into.addBlocks(
        Object.keys(attributes).length ? [element('div', attributes, blocks(children))] : blocks(children),
      );
    if (!HEADINGS.has(tag)) return into.addBlocks([block(tag, attributes, children)]);
    const level = headingLevel(tag);
    into.addBlocks([
      level > 6
        ? block('p', { ...attributes, role: 'heading', 'aria-level': String(level) }, children)
        : block(`h${level}`, attributes, children),
    ]);
  }

  function inlineFormat(tag: string, source: XmlElement, meaning: Meaning, outer: Format): Format {
    let format = outer;
    const { href, title } = source.attributes;
    const destination = tag === 'a' && href ? context.anchors.destination(href) : undefined;
    if (destination) format = withMark(format, mark('a', { href: destination }));
    if ((tag === 'abbr' || tag === 'acronym') && title) format = withMark(format, mark('abbr', { title }));
    const kept = lookUp(KEPT_INLINE, tag);
    if (kept) format = withMark(format, mark(kept));
    // Word tags runs with whatever its spelling checker guessed, so only direction is taken from inline elements.
    const { dir } = languageAttributes(source, meaning);
    if (dir) format = withMark(format, mark(tag === 'bdo' ? 'bdo' : 'span', { dir }));
    return withMeaning(format, meaning);
  }

  function addAnchors(ids: string[], into: Content): void {
    for (const id of ids) into.addRun(element('span', { id }), { marks: [] });
  }

  function add(source: XmlElement, format: Format, into: Content): void {
    const tag = tagOf(source);
    const meaning = meaningOf(tag, source);
    if (meaning.hidden && textIn(source).trim()) {
      warn(
        'publish-hidden-text',
        `Text hidden in the source is shown: "${shorten(squeeze(textIn(source)), 60)}".`,
        'Delete it if it is not approved text.',
      );
    }
    if (KEPT_BLOCKS.has(tag) || PLAIN_BLOCKS.has(tag) || HEADINGS.has(tag))
      return addBlock(tag, source, meaning, format, into);
    addAnchors(context.anchors.idsOf(source) ?? [], into);
    if (tag === 'script')
      warn('publish-removed-markup', 'A script was removed from the narrative.', 'Remove it from the source.');
    if (tag === 'style')
      warn(
        'publish-removed-markup',
        'A style sheet was ignored, and with it any emphasis that it sets.',
        'Use elements or inline styles.',
      );
    if (NOT_TEXT.has(tag)) return;
    if (tag === 'math') return formula(source).forEach((node) => into.addRun(node, format));
    if (tag === 'br') into.addRun(element('br'), format);
    if (tag === 'hr') into.addBlocks([element('hr')]);
    if (tag === 'img' || tag === 'svg' || EMBEDDED.has(tag)) into.addRun(context.figure(source, meaning.width), format);
    if (tag !== 'svg') addChildren(source, inlineFormat(tag, source, meaning, format), into);
  }

  function addChildren({ children }: XmlElement, format: Format, into: Content): void {
    for (const child of children) {
      if (typeof child === 'string') addText(child, format, into);
      else add(child, format, into);
    }
  }

  const content = new Content();
  add(root, { marks: [] }, content);
  return blocks(content.finish());
}
