import { colord, extend, type Plugin } from 'colord';
import names from 'colord/plugins/names';
import parseDeclarations from 'inline-style-parser';
import type { XmlElement } from '../fhir/xml-tree.js';
import { lookUp } from '../shared/collections.js';
import { type SymbolFont, symbolFontOf } from './symbol-fonts.js';

extend([names as unknown as Plugin]);

/** The part of an element's presentation that carries meaning. An absent field is inherited. */
export interface Meaning {
  bold?: boolean;
  italic?: boolean;
  underline?: boolean;
  strike?: boolean;
  shaded?: boolean;
  hidden?: boolean;
  level?: 'sup' | 'sub';
  font?: SymbolFont | 'text';
  align?: string;
  marker?: string;
  direction?: string;
  /** In CSS pixels. */
  width?: number;
}

const POINTS_PER: Record<string, number> = {
  pt: 1,
  px: 0.75,
  em: 11,
  rem: 11,
  ex: 5.5,
  '%': 0.11,
  cm: 28.35,
  mm: 2.835,
  in: 72,
  pc: 12,
};
/** Word nudges ordinary text by a point or two to line it up. */
const RAISED_FROM_POINTS = 3;

const MARKERS: Record<string, string> = {
  decimal: 'arabic',
  'decimal-leading-zero': 'arabic',
  'lower-roman': 'little-roman',
  'upper-roman': 'big-roman',
  'lower-alpha': 'little-alpha',
  'lower-latin': 'little-alpha',
  'upper-alpha': 'big-alpha',
  'upper-latin': 'big-alpha',
  'lower-greek': 'little-greek',
  disc: 'disc',
  circle: 'circle',
  square: 'square',
  none: 'unlist',
  1: 'arabic',
  i: 'little-roman',
  I: 'big-roman',
  a: 'little-alpha',
  A: 'big-alpha',
};
const ALIGNMENTS = ['left', 'right', 'center', 'justify'];

const BY_CLASS: Record<string, Meaning> = {
  bold: { bold: true },
  italics: { italic: true },
  underline: { underline: true },
  strikethrough: { strike: true },
  ...Object.fromEntries(ALIGNMENTS.map((align) => [align, { align }])),
  ...Object.fromEntries(Object.values(MARKERS).map((marker) => [marker, { marker }])),
};

const BY_TAG: Record<string, Meaning> = {
  b: { bold: true },
  strong: { bold: true },
  i: { italic: true },
  em: { italic: true },
  cite: { italic: true },
  var: { italic: true },
  dfn: { italic: true },
  u: { underline: true },
  ins: { underline: true },
  s: { strike: true },
  strike: { strike: true },
  del: { strike: true },
  sup: { level: 'sup' },
  sub: { level: 'sub' },
  mark: { shaded: true },
  center: { align: 'center' },
};

function points(length: string | undefined): number | undefined {
  const [, amount, unit = 'px'] = /^([+-]?[\d.]+)([a-z%]+)?$/.exec(length ?? '') ?? [];
  const factor = lookUp(POINTS_PER, unit);
  return amount && factor ? Number(amount) * factor : undefined;
}

function declarationsOf(style: string): Map<string, string> {
  const declarations = new Map<string, string>();
  const read = (text: string): boolean => {
    try {
      for (const item of parseDeclarations(text)) {
        if (item.type === 'declaration') declarations.set(item.property, item.value.replace(/\s*!\s*important$/, ''));
      }
      return true;
    } catch {
      return false;
    }
  };
  // Like a browser, skip a malformed declaration and keep the others.
  if (!read(style)) style.split(';').forEach(read);
  return declarations;
}

function levelOf(css: Map<string, string>): Meaning['level'] {
  const align = css.get('vertical-align');
  if (align === 'super' || align === 'sub') return align === 'super' ? 'sup' : 'sub';
  const offset = css.get('position') === 'relative' ? (points(css.get('bottom')) ?? -(points(css.get('top')) ?? 0)) : 0;
  const raised = (points(align) ?? 0) + offset;
  return Math.abs(raised) < RAISED_FROM_POINTS ? undefined : raised > 0 ? 'sup' : 'sub';
}

function isShading(background: string): boolean {
  const colours = background.match(/\w+\([^)]*\)|#?\w+/g)?.map((token) => colord(token)) ?? [];
  return colours.some((colour) => colour.isValid() && colour.alpha() > 0 && colour.brightness() < 0.98);
}

const isBold = (weight: string): boolean => /\bbold(er)?\b|(^|\s)[6-9]00(\s|$)/.test(weight);

function meaningOfStyle(style: string): Meaning {
  const css = declarationsOf(style.toLowerCase());
  const meaning: Meaning = {};
  for (const [property, value] of css) {
    if (value === 'inherit') continue;
    if (property === 'font' || property === 'font-weight') meaning.bold = isBold(value);
    if (property === 'font' || property === 'font-style') meaning.italic = /\b(italic|oblique)\b/.test(value);
    if (property === 'font' || property === 'font-family') {
      meaning.font =
        symbolFontOf(property === 'font' ? value.replace(/^.*\d(pt|px|r?em|%)(\/\S+)?\s+/, '') : value) ?? 'text';
    }
    if (property.startsWith('text-decoration') && value.includes('underline')) meaning.underline = true;
    if (property.startsWith('text-decoration') && value.includes('line-through')) meaning.strike = true;
    if ((property === 'background' || property === 'background-color') && isShading(value)) meaning.shaded = true;
    if (property === 'text-align' && ALIGNMENTS.includes(value)) meaning.align = value;
    if (property === 'direction') meaning.direction = value;
    if (property === 'list-style' || property === 'list-style-type')
      meaning.marker = value
        .split(/\s+/)
        .map((word) => lookUp(MARKERS, word))
        .find(Boolean);
    if (property === 'width' && !value.endsWith('%')) meaning.width = (points(value) ?? 0) / 0.75;
  }
  if (css.get('display') === 'none' || css.get('visibility') === 'hidden') meaning.hidden = true;
  const level = levelOf(css);
  return level ? { ...meaning, level } : meaning;
}

// Word repeats a few hundred styles tens of thousands of times.
const knownStyles = new Map<string, Meaning>();
const NOTHING: Meaning = {};

function cachedMeaning(style: string): Meaning {
  if (knownStyles.size > 5000) knownStyles.clear();
  const meaning = knownStyles.get(style) ?? meaningOfStyle(style);
  knownStyles.set(style, meaning);
  return meaning;
}

/** What an element's tag, attributes, classes and inline style mean, in rising precedence. */
export function meaningOf(tag: string, { attributes }: XmlElement): Meaning {
  if (!Object.keys(attributes).length) return lookUp(BY_TAG, tag) ?? NOTHING;
  const meaning: Meaning = { ...lookUp(BY_TAG, tag) };
  const { align, bgcolor, dir, face, hidden, style, type, width, class: classes } = attributes;
  if (align && tag !== 'table' && ALIGNMENTS.includes(align.toLowerCase())) meaning.align = align.toLowerCase();
  if (bgcolor && isShading(bgcolor)) meaning.shaded = true;
  if (dir) meaning.direction = dir.toLowerCase();
  if (face) meaning.font = symbolFontOf(face) ?? 'text';
  if (hidden !== undefined) meaning.hidden = true;
  if (type) meaning.marker = lookUp(MARKERS, type);
  if (width && /^[\d.]+(px)?$/.test(width)) meaning.width = parseFloat(width);
  for (const name of classes?.toLowerCase().split(/\s+/) ?? []) Object.assign(meaning, lookUp(BY_CLASS, name));
  return style ? Object.assign(meaning, cachedMeaning(style)) : meaning;
}
