import type { Report } from '../fhir/findings.js';
import { textIn, XHTML, type XmlElement, type XmlNode } from '../fhir/xml-tree.js';
import type { Anchors } from './anchors.js';
import { blockAttributes, inlineFormat, withDirection } from './attributes.js';
import { addText } from './characters.js';
import { Content } from './content.js';
import { Sheets } from './css/sheets.js';
import { EMBEDDED, HEADINGS, KEPT_BLOCKS, NOT_TEXT, PLAIN_BLOCKS } from './elements.js';
import type { Placement } from './figures.js';
import { drawnFraction, formula } from './formula.js';
import { Gaps } from './gaps.js';
import { type Format, PLAIN, withMeaning, withoutTurn, type Wrapper } from './inline.js';
import { Losses } from './losses.js';
import type { Meaning } from './meaning.js';
import { block, blocks } from './structure.js';
import { meaningOf } from './style.js';
import { element, type SafeElement, type SafeNode } from './tree.js';
import { treatmentOfElement } from './vocabulary.js';

export interface SanitiseContext {
  anchors: Anchors;
  /** The sheets of the whole document. Without them, only the narrative's own apply. */
  sheets?: Sheets;
  /** The level of the heading that the narrative stands under. */
  headingLevel: number;
  /** Makes the element for a figure, or for the notice that replaces it. */
  figure(source: XmlElement, placement: Placement): SafeElement;
  report: Report;
}

const MAY_BE_EMPTY = new Set(['td', 'th', 'tr', 'li']);
const STRUCTURAL = /^(table|thead|tbody|tfoot|tr|ul|ol|dl)$/;
const OWN_LINE = /^(block|flow-root|list-item|flex|grid|table(-row.*|-caption|-.*er-group)?)$/;

const NATIVE = new Set(['', XHTML, 'http://hl7.org/fhir']);

function tagOf({ name, namespace }: XmlElement): string {
  const tag = name.toLowerCase();
  if (NATIVE.has(namespace)) return tag;
  // Word's <o:p> and the like are wrappers, whatever their local name.
  const isWrapper = (KEPT_BLOCKS.has(tag) || PLAIN_BLOCKS.has(tag)) && /office|unknown/.test(namespace);
  return isWrapper || (NOT_TEXT.has(tag) && tag !== 'style' && tag !== 'script') ? 'span' : tag;
}

/** A familiar name in another namespace may mean something else there. */
function isUnknown({ name, namespace }: XmlElement, root: XmlElement): boolean {
  const tag = name.toLowerCase();
  if (NATIVE.has(namespace) || namespace === root.namespace) return treatmentOfElement(tag) === 'reported';
  return !['svg', 'math', 'imagedata'].includes(tag);
}

/** Word ends each paragraph with an <o:p>. */
const isParagraphMark = ({ name, namespace }: XmlElement): boolean => name === 'p' && /office|unknown/.test(namespace);

/** Whether the elements inside this one are sanitised one by one, and so can be link targets. */
export const showsChildren = (source: XmlElement): boolean =>
  !NOT_TEXT.has(tagOf(source)) && !['svg', 'math', 'img', 'br', 'hr'].includes(tagOf(source));

function isBlockElement(tag: string, { display, float }: Meaning): boolean {
  if (display === 'inline' && !float && (tag === 'p' || PLAIN_BLOCKS.has(tag))) return false;
  return KEPT_BLOCKS.has(tag) || PLAIN_BLOCKS.has(tag) || HEADINGS.has(tag);
}

/**
 * Rebuilds a narrative from an allowlist. Every character of text is kept, in order; presentation is kept only
 * where it has meaning, as elements and classes.
 */
export function sanitise(root: XmlElement, context: SanitiseContext): SafeNode[] {
  const { anchors, sheets = new Sheets([root]) } = context;
  const styler = sheets.stylerFor(root);
  const losses = new Losses(context.report);
  const gaps = new Gaps(root);
  const openHeadings: number[] = [];
  let depth = 1;

  /** Levels follow the source's outline, start under the section's heading and never skip. */
  function headingLevel(tag: string): number {
    const rank = Number(tag[1]);
    while ((openHeadings.at(-1) ?? 0) >= rank) openHeadings.pop();
    return context.headingLevel + openHeadings.push(rank);
  }

  function addBlock(tag: string, source: XmlElement, meaning: Meaning, outer: Format, into: Content): void {
    let format = withMeaning(outer, meaning, false);
    if (meaning.bidi?.endsWith('override')) format = withDirection(format, meaning);
    const content = new Content(losses, tag === 'pre' || (into.preformatted && !STRUCTURAL.test(tag)));
    const ids = anchors.idsOf(source) ?? [];
    const attributes = blockAttributes(tag, source, meaning);
    if (ids[0]) attributes.id = ids[0];
    addAnchors(ids.slice(1), content);
    addChildren(source, meaning, format, content);
    const children = content.finish();
    if (!children.length && !MAY_BE_EMPTY.has(tag) && !ids.length) {
      // An empty block still separates the text on either side of it, and its border may be a fraction's bar.
      return meaning.border?.startsWith('rule') ? into.addBlocks([element('hr')]) : into.addRun(element('br'), PLAIN);
    }
    if (meaning.listLevel && (tag === 'p' || tag === 'div'))
      return into.addListItem(block('li', attributes, children), meaning.listLevel);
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

  function wrapperOf(source: XmlElement, { wrapper }: Format): Wrapper {
    return { source, isUnknown: isUnknown(source, root), outer: wrapper };
  }

  function addAnchors(ids: string[] | undefined, into: Content): void {
    if (ids) for (const id of ids) into.addRun(element('span', { id }), PLAIN);
  }

  function fractionPart(node: XmlNode, format: Format): SafeElement {
    const content = new Content(losses);
    if (typeof node === 'string') addText(node, format, content, losses);
    else {
      const meaning = meaningOf(tagOf(node), node, styler);
      losses.noteStyle(node, meaning);
      addInline(tagOf(node), node, { ...meaning, border: undefined, display: undefined }, format, content);
    }
    return element('mtext', {}, content.finish());
  }

  function addInline(tag: string, source: XmlElement, meaning: Meaning, outer: Format, into: Content): void {
    addAnchors(anchors.idsOf(source), into);
    const hasOwnLine = meaning.display !== undefined && OWN_LINE.test(meaning.display);
    const fraction = drawnFraction(source, meaning, (child) => meaningOf(tagOf(child), child, styler));
    if (meaning.display === 'table-cell' && gaps.keepsBoxes(outer))
      losses.ignore('display: table-cell within right-to-left text', source);
    if (meaning.displaced && textIn(source).trim()) losses.ignore(meaning.displaced, source);
    if (meaning.float && textIn(source).trim()) losses.ignore(`float: ${meaning.float}`, source);
    if (hasOwnLine) into.endLine();
    const format = inlineFormat(tag, source, meaning, gaps.open(meaning, outer, into), anchors);
    format.wrapper = wrapperOf(source, outer);
    if (!source.children.some((child) => child)) into.addTrace(format);
    if (tag === 'br') into.addRun(element('br'), outer);
    if (tag === 'hr') into.addBlocks([element('hr')]);
    if (tag === 'img' || tag === 'svg' || EMBEDDED.has(tag))
      into.addRun(context.figure(source, { width: meaning.width, turn: format.turn }), withoutTurn(outer));
    if (fraction) {
      const parts = fraction.map((part) => fractionPart(part, format));
      into.addRun(element('math', { displaystyle: 'true' }, [element('mfrac', {}, parts)]), outer);
    } else if (tag === 'math') {
      for (const node of formula(source, losses, (child) => meaningOf('math', child, styler)))
        into.addRun(node, format);
    } else if (tag !== 'svg') addChildren(source, meaning, format, into);
    gaps.close(meaning, outer, into);
    if (hasOwnLine) into.endLine();
  }

  function add(source: XmlElement, format: Format, into: Content): void {
    const tag = tagOf(source);
    if (isUnknown(source, root) && !isParagraphMark(source)) losses.ignore(`the element <${source.name}>`, source);
    if (NOT_TEXT.has(tag)) {
      into.addTrace({ ...format, wrapper: wrapperOf(source, format) });
      addAnchors(anchors.idsOf(source), into);
      return losses.noteRemoved(tag, source, meaningOf(tag, source, styler));
    }
    const meaning = meaningOf(tag, source, styler);
    losses.noteStyle(source, meaning);
    if (styler) sheets.counters.enter(depth, meaning.display === 'none' ? undefined : meaning.counters);
    if (isBlockElement(tag, meaning)) addBlock(tag, source, meaning, format, into);
    else addInline(tag, source, meaning, format, into);
  }

  /** Adds the text of `::before` or `::after`. */
  function addGenerated(source: XmlElement, meaning: Meaning, format: Format, into: Content): void {
    if (!meaning.content || meaning.display === 'none') return;
    sheets.counters.enter(depth, meaning.counters);
    const text = sheets.counters.textOf(meaning.content, source);
    if (text === undefined) return losses.ignore(`content: ${meaning.content}`, source);
    const generated = { ...source, attributes: {}, children: [text] };
    losses.noteStyle(generated, meaning);
    addInline('span', generated, meaning, format, into);
  }

  function addChildren(source: XmlElement, meaning: Meaning, format: Format, into: Content): void {
    // Each child of a flex or grid container is a box of its own.
    const areApart = meaning.display !== undefined && /flex|grid/.test(meaning.display);
    depth++;
    if (meaning.before) addGenerated(source, meaning.before, format, into);
    for (const child of source.children) {
      if (areApart && meaning.isColumn) into.endLine();
      else if (areApart) into.addGap(format);
      const inherited = areApart ? gaps.boxed(format) : format;
      if (typeof child === 'string') addText(child, inherited, into, losses);
      else add(child, inherited, into);
    }
    if (meaning.after) addGenerated(source, meaning.after, format, into);
    depth--;
  }

  const content = new Content(losses);
  const body = styler?.(sheets.body);
  if (body) sheets.counters.begin(body.counters);
  for (const what of [...sheets.ignored.splice(0), ...(body?.ignored ?? [])]) losses.ignore(what);
  add(root, body ? withMeaning(PLAIN, body, false) : PLAIN, content);
  losses.finish();
  return blocks(content.finish());
}
