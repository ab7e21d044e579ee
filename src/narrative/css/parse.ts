import { createRequire } from 'node:module';
import type * as CssTree from 'css-tree';
import { lookUp, once } from '../../shared/collections.js';
import { colourOf, partsOfValue, points } from './values.js';

/** A longhand property, with its value. */
export interface Declaration {
  property: string;
  value: string;
  important: boolean;
}

// The package's main entry also loads the grammar of every property, which each worker would wait for.
const parser = once(() => createRequire(import.meta.url)('css-tree/parser') as typeof CssTree.parse);

export const parseCss = (text: string, context: string): CssTree.CssNode =>
  parser()(text, { context, parseValue: false, parseRulePrelude: false, parseAtrulePrelude: false });

export const SIDES = ['top', 'right', 'bottom', 'left'] as const;
const LINE_STYLE = /^(none|hidden|solid|double|dotted|dashed|groove|ridge|inset|outset)$/;
const FONT = /^(.*?)((?:[\d.]+(?:[a-z]+|%)|\b0|(?:x+-)?(?:small|large)r?|smaller|medium))(?:\s*\/\s*\S+)?\s+(.+)$/;
const ALIASES: Record<string, string> = {
  'text-decoration': 'text-decoration-line',
  'mso-highlight': 'background-color',
};

type Pair = [property: string, value: string];

function aroundBox(value: string, name: (side: string) => string): Pair[] {
  const [top = '', right = top, bottom = top, left = right] = partsOfValue(value);
  return [top, right, bottom, left].map((part, index) => [name(SIDES[index] ?? ''), part]);
}

function border(side: string, words: string[]): Pair[] {
  return [
    [`border-${side}-style`, words.find((word) => LINE_STYLE.test(word)) ?? 'none'],
    [`border-${side}-width`, words.find((word) => points(word) !== undefined) ?? 'medium'],
    [`border-${side}-color`, words.find((word) => colourOf(word)) ?? 'currentcolor'],
  ];
}

function font(value: string): Pair[] {
  const [, before = '', size, family] = FONT.exec(value) ?? [];
  if (!size || !family) return [['font', value]];
  return [
    ['font-weight', /\b(bold(er)?|[1-9]00)\b/.exec(before)?.[0] ?? 'normal'],
    ['font-style', /italic|oblique/.exec(before)?.[0] ?? 'normal'],
    ['font-variant', /small-caps/.exec(before)?.[0] ?? 'normal'],
    ['font-size', size],
    ['font-family', family],
  ];
}

/** Shorthands are taken apart so that the cascade can override one part of them. */
function longhands(property: string, value: string): Pair[] {
  const words = partsOfValue(value);
  const image = words.find((word) => /(url|gradient)\(/.test(word)) ?? 'none';
  if (property === 'font') return font(value);
  if (/^(margin|padding)$/.test(property)) return aroundBox(value, (side) => `${property}-${side}`);
  if (/^(margin|padding)-inline$/.test(property))
    return ['left', 'right'].map((side, index) => [property.replace('inline', side), words[index] ?? value]);
  if (property === 'border') return SIDES.flatMap((side) => border(side, words));
  if (/^border-(top|right|bottom|left)$/.test(property)) return border(property.slice(7), words);
  if (/^border-(style|width|color)$/.test(property))
    return aroundBox(value, (side) => `border-${side}-${property.slice(7)}`);
  if (property === 'background')
    return [
      ['background-color', words.find((word) => colourOf(word) ?? word.startsWith('var(')) ?? 'transparent'],
      ['background-image', image],
    ];
  if (property === 'list-style')
    return [
      ['list-style-type', words.find((word) => !/^(inside|outside|url\()/.test(word)) ?? 'inherit'],
      ['list-style-image', image],
    ];
  return [[lookUp(ALIASES, property) ?? property, value]];
}

const plainName = (property: string): string =>
  property
    .toLowerCase()
    .replace(/^-(webkit|moz|ms|o)-/, '')
    .replace(/(?<=^(margin|padding|border))-(inline-)?start/, '-left')
    .replace(/(?<=^(margin|padding|border))-(inline-)?end/, '-right')
    .replace(/(?<=^border)-block-start/, '-top')
    .replace(/(?<=^border)-block-end/, '-bottom');

/** Like a browser, skips a malformed declaration and keeps the others. */
export function declarationsIn(nodes: Iterable<CssTree.CssNode>): Declaration[] {
  return [...nodes].flatMap((node) => {
    if (node.type !== 'Declaration' || node.value.type !== 'Raw') return [];
    const name = plainName(node.property);
    const written = node.value.value.replace(/("[^"]*"|'[^']*')|\/\*[^]*?\*\//g, '$1').trim();
    if (!written) return [];
    return longhands(name, /^(content|counter-)/.test(name) ? written : written.toLowerCase()).map(
      ([property, value]) => ({ property, value, important: Boolean(node.important) }),
    );
  });
}

export const parseStyle = (style: string): Declaration[] =>
  declarationsIn((parseCss(style, 'declarationList') as CssTree.DeclarationList).children);

/** The winning value of each property, given declarations in rising precedence. */
export function cascade(declarations: Declaration[]): Map<string, string> {
  const winners = new Map<string, string>();
  for (const { property, value, important } of declarations) if (!important) winners.set(property, value);
  for (const { property, value, important } of declarations) if (important) winners.set(property, value);
  return winners;
}
