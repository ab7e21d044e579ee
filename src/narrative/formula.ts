import { elementsIn, textIn, type XmlElement, type XmlNode } from '../fhir/xml-tree.js';
import { lookUp } from '../shared/collections.js';
import { readSymbol } from './characters.js';
import { colourOf } from './css/values.js';
import { KEPT_BLOCKS, MATHML, NOT_TEXT, PLAIN_BLOCKS } from './elements.js';
import { type Format, PLAIN, type Run, withMeaning } from './inline.js';
import type { Losses } from './losses.js';
import type { Meaning } from './meaning.js';
import { FORMULA_ROW, guardNumbers } from './number-guard.js';
import { element, type SafeElement, type SafeNode } from './tree.js';
import { treatmentOfFormulaAttribute } from './vocabulary.js';

type MeaningOf = (source: XmlElement) => Meaning;

/** The `menclose` notations and `mathvariant` values that browsers no longer draw, as classes that do. */
const ENCLOSURES: Record<string, string> = {
  box: 'boxed',
  roundedbox: 'boxed',
  circle: 'boxed',
  top: 'rule-above',
  bottom: 'rule-below',
  horizontalstrike: 'struck',
  updiagonalstrike: 'struck',
  downdiagonalstrike: 'struck',
};
const VARIANTS: Record<string, string> = {
  normal: '',
  italic: 'math-italic',
  bold: 'math-bold',
  'bold-italic': 'math-bold math-italic',
};
const REWRITTEN = /^(open|close|separators|[lr]quote)$/;

const operator = (sign: string | undefined): SafeElement[] => (sign ? [element('mo', {}, [sign])] : []);

function fenced({ open = '(', close = ')', separators = ',' }: Record<string, string>, terms: SafeNode[]): SafeNode[] {
  const signs = [...separators.replace(/\s/g, '')];
  const separated = terms.flatMap((term, index) => [
    ...operator(index ? (signs[index - 1] ?? signs.at(-1)) : ''),
    term,
  ]);
  return [...operator(open), ...separated, ...operator(close)];
}

/** A MathML formula in the subset that browsers draw. */
export function formula(root: XmlElement, losses: Losses, meaningOf: MeaningOf): SafeNode[] {
  // The formula as one line, for the number guard.
  const line: Run[] = [];
  const note = (content: string, format: Format): void => void line.push({ content, marks: format.marks, format });

  function attributesOf({ name: tag, attributes }: XmlElement, meaning: Meaning): Record<string, string> {
    const kept: Record<string, string> = {};
    const classes = [
      meaning.bold && 'math-bold',
      meaning.strike && 'struck',
      meaning.underline && 'rule-below',
      meaning.border,
    ];
    for (const [name, value] of Object.entries(attributes)) {
      const treatment = treatmentOfFormulaAttribute(name);
      const drawn =
        name === 'notation' ? lookUp(ENCLOSURES, value) : name === 'mathvariant' ? lookUp(VARIANTS, value) : undefined;
      if (drawn) classes.push(drawn);
      else if (name === 'mathcolor' || (name === 'notation' && value === 'radical')) continue;
      else if (treatment === 'reported' || (name === 'mathvariant' && drawn === undefined))
        losses.ignore(`${name}="${value}" on <${tag}>`, root);
      else if (treatment === 'carried' && !REWRITTEN.test(name) && /^[\w.%]{1,20}$/.test(value)) kept[name] = value;
    }
    return classes.some(Boolean) ? { ...kept, class: classes.filter(Boolean).join(' ') } : kept;
  }

  function convert(node: XmlNode, outer = PLAIN): SafeNode[] {
    if (typeof node === 'string') {
      if (node.trim()) losses.noteText(node, outer);
      if (/[^ \t\r\n]/.test(node)) note(node.replace(/^[ \t\r\n]+|[ \t\r\n]+$/g, ''), outer);
      return [[...node].map((character) => readSymbol(character, outer.font, losses) ?? '\ufffd').join('')];
    }
    const { name, attributes } = node;
    if (name.startsWith('annotation') || NOT_TEXT.has(name)) return [];
    const meaning = meaningOf(node);
    losses.noteStyle(node, meaning);
    const format = {
      ...withMeaning(outer, { ...meaning, colour: meaning.colour ?? colourOf(attributes.mathcolor)?.toHex() }, false),
      wrapper: { source: node, isUnknown: false, outer: outer.wrapper },
    };
    const edge = FORMULA_ROW.test(name) ? '' : ' ';
    note(MATHML.has(name) ? edge : '', format);
    const kept = attributesOf(node, meaning);
    const children = (name === 'mfenced' ? elementsIn(node) : node.children).flatMap((child) => {
      const converted = convert(child, format);
      if (edge) note(edge, format);
      return converted;
    });
    if (name === 'mfenced') return [element('mrow', kept, fenced(attributes, children))];
    if (name === 'ms')
      return [element('mtext', kept, [attributes.lquote ?? '"', ...children, attributes.rquote ?? '"'])];
    if (name === 'menclose' && attributes.notation)
      return [element(attributes.notation === 'radical' ? 'msqrt' : 'mrow', kept, children)];
    if (MATHML.has(name)) return [element(name, kept, children)];
    if (name !== 'semantics') losses.ignore(`the formula element <${name}>`, root);
    if (name === 'mlabeledtr') return [element('mtr', kept, children)];
    // Browsers draw no text that stands directly in a row, and digits side by side would read as one number.
    const apart = children.flatMap((child) =>
      typeof child !== 'string' ? [child] : child.trim() ? [element('mtext', {}, [child])] : [],
    );
    return [
      element(
        'mrow',
        kept,
        name === 'semantics' ? apart : apart.flatMap((child) => [child, element('mspace', { width: '0.3em' })]),
      ),
    ];
  }

  const converted = convert(root);
  guardNumbers(line, losses);
  return converted;
}

/** The numerator and denominator, where an inline box stacks two things with a border between them. */
export function drawnFraction(source: XmlElement, box: Meaning, meaningOf: MeaningOf): XmlNode[] | undefined {
  if (!box.display?.startsWith('inline-')) return undefined;
  const parts = source.children.filter((child) => textIn(child).trim());
  const elements = elementsIn(source);
  const isFlat = (parent: XmlElement): boolean =>
    elementsIn(parent).every((child) => !KEPT_BLOCKS.has(child.name) && !PLAIN_BLOCKS.has(child.name) && isFlat(child));
  if (parts.length !== 2 || !elements.every((child) => (parts.includes(child) ? isFlat(child) : child.name === 'br')))
    return undefined;
  const [above, below] = parts.map((part) => (typeof part === 'string' ? {} : meaningOf(part)));
  const isStacked =
    box.isColumn ||
    box.display === 'inline-grid' ||
    elements.some(
      (child) => /^(br|div|p)$/.test(child.name) || /^(block|table-row)$/.test(meaningOf(child).display ?? ''),
    );
  return isStacked && (above?.border === 'rule-below' || below?.border === 'rule-above') ? parts : undefined;
}
