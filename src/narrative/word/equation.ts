// Word's equations (OMML, ECMA-376 part 1, 22.1) as MathML.
import { elementsIn, textIn, type XmlElement, xmlElement, type XmlNode } from '../../fhir/xml-tree.js';
import { lookUp } from '../../shared/collections.js';
import { droppedFrom } from '../number-guard.js';
import { attributeOf, nameOf } from './names.js';

const MATHML = 'http://www.w3.org/1998/Math/MathML';
/** Word's HTML wraps any part of an equation in these. */
const WRAPPER = /^(span|i|b|em|strong|font)$/;
const PROPERTIES = /pr$/;
const SWITCHED_OFF = /^(0|off|false)$/;
const TOKEN = /(\d+(?:[.,]\d+)*)|([\p{L}\p{M}]+)|(\s+)|[^]/gu;
/** Word gives an accent as a combining character, which browsers misplace when it stands alone. */
const ACCENTS: Record<string, string> = {
  '\u0300': '`',
  '\u0301': '´',
  '\u0302': '^',
  '\u0303': '~',
  '\u0304': '¯',
  '\u0305': '‾',
  '\u0307': '˙',
  '\u0308': '¨',
  '\u20d7': '→',
};

/** Their arguments get a space between them, which is not drawn, so that a tool without MathML never reads ½ as 12. */
const HAS_ARGUMENTS = /^m(frac|root|su[bp]|subsup|under|over|underover|multiscripts|table|tr)$/;
const apart = (parts: XmlNode[]): XmlNode[] => parts.flatMap((part, index) => (index ? [' ', part] : [part]));

const math = (name: string, children: XmlNode[] = [], attributes: Record<string, string> = {}): XmlElement =>
  xmlElement(MATHML, name, attributes, HAS_ARGUMENTS.test(name) ? apart(children) : children);
const row = (children: XmlElement[]): XmlElement =>
  children.length === 1 && children[0] ? children[0] : math('mrow', children);
const sign = (text: string, attributes?: Record<string, string>): XmlElement => math('mo', [text], attributes);
const table = (rows: XmlElement[][]): XmlElement =>
  math(
    'mtable',
    rows.map((cells) =>
      math(
        'mtr',
        cells.map((cell) => math('mtd', [cell])),
      ),
    ),
  );

const partsOf = (parent: XmlElement): XmlElement[] =>
  elementsIn(parent).flatMap((child) => (WRAPPER.test(nameOf(child)) ? partsOf(child) : child));
const named = (parent: XmlElement, name: string): XmlElement[] =>
  partsOf(parent).filter((part) => nameOf(part) === name);

/** One construct, such as a fraction, with its arguments converted. */
class Construct {
  constructor(readonly source: XmlElement) {}

  all(name: string, parent = this.source): XmlElement[] {
    return named(parent, name).map((part) => row(convertAll(part.children)));
  }

  part(name: string): XmlElement {
    return row(this.all(name));
  }

  has(name: string): boolean {
    return !this.isOn(`${name}hide`) && named(this.source, name).some((part) => textIn(part).trim());
  }

  property(name: string): string | undefined {
    const [found] = named(this.source, `${nameOf(this.source)}pr`).flatMap((properties) => named(properties, name));
    return found && (attributeOf(found, 'val') ?? '');
  }

  isOn(name: string): boolean {
    return !SWITCHED_OFF.test(this.property(name) ?? 'off');
  }
}

function fraction(own: Construct): XmlElement {
  const [above, below, type] = [own.part('num'), own.part('den'), own.property('type')];
  // Written on one line, 1 and 1/2 would read 11/2, and 1/(a+b) would lose its grouping. So every kind is stacked.
  return math('mfrac', [above, below], type === 'noBar' ? { linethickness: '0' } : {});
}

function delimited(own: Construct): XmlElement {
  const signs = (text: string): XmlElement[] => (text ? [sign(text)] : []);
  const terms = own.all('e').flatMap((term, index) => [...signs(index ? (own.property('sepchr') ?? '|') : ''), term]);
  return math('mrow', [...signs(own.property('begchr') ?? '('), ...terms, ...signs(own.property('endchr') ?? ')')]);
}

/** A sum, product or integral. */
function nary(own: Construct): XmlElement {
  const operator = own.property('chr') || '∫';
  const isBeside = (own.property('limloc') ?? (/[∫-∳]/.test(operator) ? 'subSup' : 'undOvr')) === 'subSup';
  const limits = ['sub', 'sup'].filter((name) => own.has(name));
  const kind = limits.map((name) => (isBeside ? name : name === 'sub' ? 'under' : 'over')).join('');
  const head = kind ? math(`m${kind}`, [sign(operator), ...limits.map((name) => own.part(name))]) : sign(operator);
  return math('mrow', [head, own.part('e')]);
}

const marked = (own: Construct, mark: string): XmlElement =>
  math(own.property('pos') === 'top' ? 'mover' : 'munder', [own.part('e'), sign(mark, { stretchy: 'true' })]);

function bordered(own: Construct): XmlElement {
  const isStruck = ['strikeh', 'strikev', 'strikebltr', 'striketlbr'].some((name) => own.isOn(name));
  const sides = ['top', 'bot', 'left', 'right'].filter((side) => !own.isOn(`hide${side}`)).join(' ');
  const border = sides && (lookUp({ top: 'top', bot: 'bottom' }, sides) ?? 'box');
  return [border, isStruck ? 'horizontalstrike' : '']
    .filter(Boolean)
    .reduce((inner, notation) => math('menclose', [inner], { notation }), own.part('e'));
}

const arranged =
  (name: string, ...parts: string[]) =>
  (own: Construct): XmlElement =>
    math(
      name,
      parts.map((part) => own.part(part)),
    );

/** For each construct, the names of its arguments and how it is drawn. */
const CONSTRUCTS: Record<string, [string, (own: Construct) => XmlElement]> = {
  f: ['num den', fraction],
  ssup: ['e sup', arranged('msup', 'e', 'sup')],
  ssub: ['e sub', arranged('msub', 'e', 'sub')],
  ssubsup: ['e sub sup', arranged('msubsup', 'e', 'sub', 'sup')],
  spre: [
    'e sub sup',
    (own) => math('mmultiscripts', [own.part('e'), math('mprescripts'), own.part('sub'), own.part('sup')]),
  ],
  rad: ['e deg', (own) => (own.has('deg') ? arranged('mroot', 'e', 'deg') : arranged('msqrt', 'e'))(own)],
  d: ['e', delimited],
  nary: ['e sub sup', nary],
  func: ['fname e', (own) => math('mrow', [own.part('fname'), math('mtext', ['\u2009']), own.part('e')])],
  limlow: ['e lim', arranged('munder', 'e', 'lim')],
  limupp: ['e lim', arranged('mover', 'e', 'lim')],
  acc: [
    'e',
    (own) => {
      const accent = own.property('chr') || '\u0302';
      return math('mover', [own.part('e'), sign(lookUp(ACCENTS, accent) ?? accent)], { accent: 'true' });
    },
  ],
  bar: [
    'e',
    (own) => math('menclose', [own.part('e')], { notation: own.property('pos') === 'top' ? 'top' : 'bottom' }),
  ],
  groupchr: ['e', (own) => marked(own, own.property('chr') || '⏟')],
  box: ['e', arranged('mrow', 'e')],
  borderbox: ['e', bordered],
  phant: [
    'e',
    (own) => arranged(own.property('show') === undefined || own.isOn('show') ? 'mrow' : 'mphantom', 'e')(own),
  ],
  eqarr: ['e', (own) => table(own.all('e').map((line) => [line]))],
  m: ['mr', (own) => table(named(own.source, 'mr').map((line) => own.all('e', line)))],
};

/** Browsers trim the spaces in a token, but not those that do not break. */
const tokens = (text: string): XmlElement[] =>
  [...text.matchAll(TOKEN)].map(([token, number, letters, space]) =>
    space ? math('mtext', ['\u00a0']) : math(number ? 'mn' : letters ? 'mi' : 'mo', [token]),
  );

/** Only a run holds text. A space anywhere else is the layout of the file. */
function convert(node: XmlNode, inRun: boolean): XmlElement[] {
  if (typeof node === 'string') return node.trim() || (inRun && node) ? tokens(node) : [];
  const name = nameOf(node);
  if (PROPERTIES.test(name) && !textIn(node).trim()) return [];
  const construct = lookUp(CONSTRUCTS, name);
  if (construct) {
    const [names, draw] = construct;
    const strays = withoutParts(node, names.split(' '));
    return [draw(new Construct(node)), ...(strays.length ? [math(node.name, strays)] : [])];
  }
  const holdsText = name === 't' || (name === 'r' ? !named(node, 't').length : inRun);
  const children = convertAll(node.children, holdsText);
  // What is not known keeps its name, under which it is reported and its parts are set apart.
  if (!/^(r|t|omath)$/.test(name) && !WRAPPER.test(name)) return [math(node.name, children)];
  const marks = marksOn(node);
  return marks && children.length ? [math('mrow', children, marks)] : children;
}

const RUN_STYLES: Record<string, string> = {
  strike: 'text-decoration:line-through',
  dstrike: 'text-decoration:line-through',
  vanish: 'display:none',
};
const TELLING_STYLE = /symbol|dings|none|hid|through|(^|[;\s])color:(?!\s*(black|windowtext|#000))/i;

/** What sets a run or a wrapper apart, so that it is not joined to its neighbours unseen. */
function marksOn(node: XmlElement): Record<string, string> | undefined {
  const style = [
    node.attributes.style,
    ...named(node, 'rpr')
      .flatMap(partsOf)
      .map((item) => !SWITCHED_OFF.test(attributeOf(item, 'val') ?? '') && lookUp(RUN_STYLES, nameOf(item))),
  ]
    .filter(Boolean)
    .join(';');
  const own = Object.fromEntries(Object.entries(node.attributes).filter(([key]) => !/:|^xmlns$|^style$/.test(key)));
  const attributes = style ? { ...own, style } : own;
  return TELLING_STYLE.test(style) || droppedFrom(math('mrow', [], attributes)).length ? attributes : undefined;
}

/** Whatever a construct holds besides its arguments. */
const withoutParts = (parent: XmlElement, names: string[]): XmlElement[] =>
  parent.children.flatMap((child) => {
    if (typeof child !== 'string' && WRAPPER.test(nameOf(child))) return withoutParts(child, names);
    return typeof child !== 'string' && names.includes(nameOf(child)) ? [] : convert(child, false);
  });

/** Word splits a number or a word into runs at will, so they are joined again. */
function convertAll(nodes: XmlNode[], inRun = false): XmlElement[] {
  const joined: XmlElement[] = [];
  for (const next of nodes.flatMap((node) => convert(node, inRun))) {
    const last = joined.at(-1);
    if (last?.name === next.name && /^m[ni]$/.test(next.name)) last.children.push(...next.children);
    else joined.push(next);
  }
  return joined;
}

export const isEquation = (element: XmlElement): boolean => /^omath(para)?$/.test(nameOf(element));

/** An equation within a line, or a paragraph of equations with one on each line. */
export function equation(source: XmlElement): XmlElement[] {
  if (nameOf(source) === 'omath') return [math('math', convertAll(source.children), { displaystyle: 'true' })];
  const lines = [
    ...named(source, 'omath').map(({ children }) => convertAll(children)),
    withoutParts(source, ['omath']),
  ];
  return lines.filter((line) => textIn(row(line))).map((line) => math('math', line, { display: 'block' }));
}
