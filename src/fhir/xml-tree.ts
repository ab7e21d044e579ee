import { decodeHTMLStrict } from 'entities';
import { SaxesParser } from 'saxes';
import { lookUp } from '../shared/collections.js';
import { LIMITS } from '../shared/limits.js';
import { escapeAttribute, escapeMarkup, escapeXml } from '../shared/text.js';
import { PastLimit, Unreadable } from './findings.js';

export interface XmlElement {
  /** The local name. */
  name: string;
  namespace: string;
  /** By qualified name, without namespace declarations. */
  attributes: Record<string, string>;
  children: XmlNode[];
  line: number;
  /** The namespaces of an editor's own attributes, by prefix, where those are kept. */
  prefixes?: Record<string, string>;
}

export type XmlNode = XmlElement | string;

export const XHTML = 'http://www.w3.org/1999/xhtml';
/** Stands for a comment or a processing instruction, where those are kept. */
const REMARK = '!--';
const FAMILIAR_NAMESPACE = /w3\.org|microsoft|openxmlformats/;
const OFFICE_MATH = /\/(math|omml)$/;
const VOID = new Set(['area', 'br', 'col', 'hr', 'img']);

/** Plain entities only: none that is external or refers to another. */
function declaredEntities(doctype: string): Map<string, string> {
  const declarations = doctype.matchAll(/<!ENTITY\s+([\w.-]+)\s+(["'])([^"'&%<]*)\2\s*>/g);
  return new Map([...declarations].map(([, name = '', , value = '']) => [name, value]));
}

/** Called for each element. Several parses that share one cannot pass the limit between them. */
export type NodeBudget = (line?: number) => void;

export function nodeBudget(): NodeBudget {
  let nodes = 0;
  return (line) => {
    if (++nodes > LIMITS.nodes) throw new PastLimit(`There are more than ${LIMITS.nodes} elements.`, line);
  };
}

/** Saxes adds its handlers by computed key, after which V8 treats it as a dictionary and parses three times slower. */
function createParser(): SaxesParser<{ xmlns: true }> {
  const parser = new SaxesParser({ xmlns: true as const });
  const slots = parser as unknown as Record<string, undefined>;
  slots.doctypeHandler = slots.openTagStartHandler = slots.openTagHandler = slots.closeTagHandler = undefined;
  slots.attributeHandler = slots.textHandler = slots.cdataHandler = slots.errorHandler = undefined;
  slots.commentHandler = slots.piHandler = undefined;
  return parser;
}

interface XmlOptions {
  allowEntities?: boolean;
  /** Keeps what editors leave in XHTML that may bear on its text, for `writeXml` to write again. */
  keepEditorMarks?: boolean;
  budget?: NodeBudget;
  /** Receives the root element, and so keeps what was read before a fault. */
  holder?: XmlElement;
  /** Allows an attribute to be repeated, and says whether this repeat replaces the earlier value. */
  overrides?: (repeats: number) => boolean;
}

/** Parses well-formed XML, keeping every space. HTML's named entities are understood, as the ePI guide allows them. */
export function parseXml(
  text: string,
  {
    allowEntities = false,
    keepEditorMarks = false,
    budget = nodeBudget(),
    holder = xmlElement('', ''),
    overrides,
  }: XmlOptions = {},
): XmlElement {
  const parser = createParser();
  const open = [holder];
  let [current, line, expanded, attributeCount] = [holder, 1, 0, 0];
  let declared = new Map<string, string>();
  // XML allows nothing before its declaration, but editors leave blank lines there.
  const start = Math.max(0, text.search(/\S/));
  const skippedLines = text.slice(0, start).split('\n').length - 1;
  const isKept = (): boolean => keepEditorMarks && open.some(({ name }) => name === 'div');
  const here = (): number => parser.line + skippedLines;

  parser.ENTITIES = new Proxy<Record<string, string>>(
    {},
    {
      get(_, name: string): string | undefined {
        const value = declared.get(name) ?? decodeHTMLStrict(`&${name};`);
        if (declared.has(name) && (expanded += value.length) > LIMITS.entityCharacters)
          throw new PastLimit('Entities expand too far.', here());
        return /^[\w.-]+$/.test(name) && value !== `&${name};` ? value : undefined;
      },
    },
  );
  parser.on('doctype', (doctype) => {
    if (allowEntities) declared = declaredEntities(doctype);
    else if (doctype.includes('<!ENTITY')) {
      throw new Unreadable(
        'The file declares XML entities, which FHIR forbids.',
        'Remove the DOCTYPE and write the characters themselves.',
        here(),
        'publish-limit',
      );
    }
  });
  let attributes: Record<string, string> = {};
  let hasPrefix = false;
  const names: string[] = [];
  parser.on('opentagstart', () => {
    if (overrides) names.length = 0;
    line = here() - (parser.column === 0 ? 1 : 0);
    attributes = {};
    attributeCount = 0;
    hasPrefix = false;
  });
  parser.on('attribute', ({ name, value }) => {
    if (++attributeCount > LIMITS.attributes)
      throw new PastLimit(`An element has more than ${LIMITS.attributes} attributes.`, line);
    if (overrides && names.push(name) && !overrides(names.filter((other) => other === name).length - 1)) return;
    hasPrefix ||= name.includes(':');
    if (name !== 'xmlns' && !name.startsWith('xmlns:')) attributes[name] = value;
  });
  parser.on('opentag', (tag) => {
    const element: XmlElement = { name: tag.local, namespace: tag.uri, attributes, children: [], line };
    if (hasPrefix && isKept())
      for (const { prefix, uri } of Object.values(tag.attributes))
        if (prefix && !FAMILIAR_NAMESPACE.test(uri)) (element.prefixes ??= {})[prefix] = uri;
    current.children.push(element);
    current = element;
    if (open.push(element) > LIMITS.depth)
      throw new PastLimit(`Elements are nested more than ${LIMITS.depth} deep.`, line);
    budget(line);
  });
  parser.on('closetag', () => {
    open.pop();
    current = open[open.length - 1] ?? holder;
  });
  parser.on('text', (content) => void current.children.push(content));
  parser.on('cdata', (content) => void current.children.push(content));
  parser.on('comment', (comment) => {
    const followsDigit = (): boolean => /\p{N}[.,]?$/u.test(textIn(current.children.at(-1) ?? '').slice(-3));
    if (isKept() && (/^\s*(<!)?\[(if\s|endif)/i.test(comment) || followsDigit()))
      current.children.push(xmlElement('', REMARK, { markup: `<!--${comment}-->` }));
  });
  parser.on('processinginstruction', ({ target, body }) => {
    if (isKept()) current.children.push(xmlElement('', REMARK, { markup: `<?${target} ${body}?>` }));
  });
  parser.on('error', (error) => {
    const cause = error.message.replace(/^\d+:\d+: |\.$/g, '');
    if (overrides && cause.startsWith('duplicate attribute')) return;
    throw new Unreadable(
      `Invalid XML at column ${parser.column}: ${cause}.`,
      'Close every tag, and write & as &amp; and < as &lt; in text.',
      here(),
    );
  });
  // Saxes takes whatever follows half a surrogate pair, even a "<", as its other half.
  parser.write(text.slice(start).toWellFormed()).close();
  return elementsIn(holder)[0] ?? holder;
}

export const xmlElement = (
  namespace: string,
  name: string,
  attributes: Record<string, string> = {},
  children: XmlNode[] = [],
): XmlElement => ({ name, namespace, attributes, children, line: 1 });

export const elementsIn = (parent: XmlElement): XmlElement[] =>
  parent.children.filter((child) => typeof child !== 'string');

export function eachElement(element: XmlElement, visit: (element: XmlElement) => void): void {
  visit(element);
  for (const child of element.children) if (typeof child !== 'string') eachElement(child, visit);
}

export const textIn = (node: XmlNode): string => (typeof node === 'string' ? node : node.children.map(textIn).join(''));

/** The attributes of Word's equations and symbols, which say what character is drawn. */
function wordAttributes({ name, namespace, attributes }: XmlElement): string {
  if (!namespace || (name !== 'sym' && !OFFICE_MATH.test(namespace))) return '';
  const own = new Map(Object.entries(attributes).map(([key, value]) => [/:(val|char|font)$/.exec(key)?.[1], value]));
  const written = [...own].map(([key, value]) => (key ? ` w:${key}="${escapeAttribute(value)}"` : '')).join('');
  return written && ` xmlns:w="${escapeMarkup(namespace)}"${written}`;
}

/** Writes an element so that it stands alone. Attributes of other namespaces are left out, but Word's may be kept. */
export function writeXml(element: XmlElement, inherited = '', keepWord = false): string {
  const { name, namespace, attributes, children, prefixes = {} } = element;
  if (name === REMARK) return attributes.markup ?? '';
  let markup = `<${name}${namespace === inherited ? '' : ` xmlns="${escapeMarkup(namespace)}"`}`;
  for (const key in attributes) {
    const plain = key === 'xlink:href' && !('href' in attributes) ? 'href' : key;
    if (!plain.includes(':') || plain.startsWith('xml:') || lookUp(prefixes, plain.split(':')[0]))
      markup += ` ${plain}="${escapeAttribute(attributes[key] ?? '')}"`;
  }
  for (const prefix in prefixes) markup += ` xmlns:${prefix}="${escapeAttribute(prefixes[prefix] ?? '')}"`;
  if (keepWord) markup += wordAttributes(element);
  if (!children.length && (namespace !== XHTML || VOID.has(name))) return `${markup}/>`;
  markup += '>';
  for (const child of children)
    markup +=
      typeof child === 'string' ? escapeXml(child).replaceAll('&quot;', '"') : writeXml(child, namespace, keepWord);
  return `${markup}</${name}>`;
}
