import type { Report } from '../../fhir/findings.js';
import { textIn, XHTML, type XmlElement, xmlElement, type XmlNode } from '../../fhir/xml-tree.js';
import { lookUp } from '../../shared/collections.js';
import { squeeze } from '../../shared/text.js';
import { reportFieldCode } from './conditional.js';
import { equation, isEquation } from './equation.js';
import { attributeOf, isOffice, nameOf } from './names.js';

const CHARACTERS: Record<string, string> = { nobreakhyphen: '\u2011', softhyphen: '\u00ad', tab: ' ', ptab: ' ' };
/** Has no meaning in any font, and so is marked and reported as an unknown symbol. */
const UNKNOWN_SYMBOL = '\uf8ff';

function symbol(source: XmlElement): XmlElement {
  const written = attributeOf(source, 'char') ?? '';
  const code = /^[\da-f]{2,4}$/i.test(written) ? parseInt(written, 16) : 0;
  const font = (attributeOf(source, 'font') ?? '').replace(/[^\w -]/g, '');
  // A low code names a glyph of the font, and not the letter that Unicode has there.
  const character = code < 0x20 ? UNKNOWN_SYMBOL : String.fromCharCode(code <= 0xff ? code + 0xf000 : code);
  return xmlElement(XHTML, 'span', font ? { style: `font-family:'${font}'` } : {}, [character]);
}

function standIn(source: XmlElement): XmlNode | undefined {
  const name = nameOf(source);
  if (name === 'br' || name === 'cr') return xmlElement(XHTML, 'br');
  return name === 'sym' ? symbol(source) : lookUp(CHARACTERS, name);
}

function translate(node: XmlNode, report: Report, inEquation: boolean): XmlNode[] {
  if (typeof node === 'string') return [node];
  // These are the positions of tab stops.
  if (isOffice(node) && nameOf(node) === 'tabs') return [node];
  if (isOffice(node) && nameOf(node) === 'instrtext') {
    if (textIn(node).trim()) reportFieldCode(squeeze(textIn(node)), report);
    return [];
  }
  const translated = withoutWordElements(node, report, inEquation || isEquation(node));
  if (isEquation(node) && !inEquation) return equation(translated);
  const character = isOffice(node) ? standIn(node) : undefined;
  // In HTML, an empty element that is not closed takes in the text after it.
  return character ? [character, ...translated.children] : [translated];
}

/** Writes Word's equations and characters as MathML and text. A tree that has none is given back as it is. */
export function withoutWordElements(root: XmlElement, report: Report, inEquation = false): XmlElement {
  const children = root.children.flatMap((child) => translate(child, report, inEquation));
  const isSame = children.length === root.children.length && children.every((child, at) => child === root.children[at]);
  return isSame ? root : { ...root, children };
}
