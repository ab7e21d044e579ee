// What a comparison may overlook. Whatever is not listed here counts as a change.
import type { SafeElement } from '../../narrative/tree.js';

const setOf = (names: string): Set<string> => new Set(names.split(' '));

/** Numbering, spans and direction are left to the code that works out their effect. */
const IGNORED_ATTRIBUTES = setOf(
  'class id lang href title scope role aria-level tabindex src alt width height loading decoding data-change start type reversed value colspan rowspan dir',
);
const IGNORED_CLASSES = setOf(
  'left right center justify shaded figure symbol table-scroll head subheading renumbered disc circle square typed-markers gap-left gap-right gap-start gap-end unseen-gap',
);

/** The classes and attributes of an element that may mean something. */
export function traitsOf({ tag, attributes }: Pick<SafeElement, 'tag' | 'attributes'>): string[] {
  const isDefault = (name: string): boolean =>
    (tag === 'ol' && name === 'arabic') || (tag === 'ul' && name === 'unlist');
  return [
    ...(attributes.class?.split(' ') ?? []).filter((name) => name && !IGNORED_CLASSES.has(name) && !isDefault(name)),
    ...Object.entries(attributes).flatMap(([name, value]) => (IGNORED_ATTRIBUTES.has(name) ? [] : `${name}=${value}`)),
  ].sort();
}

/** Ligatures, joined and wide letter forms, and the ellipsis. NFKC on everything would also turn ⁹ into 9. */
const VARIANT_FORMS = /[ĲĳǄ-ǌ…\ufb00-\ufdff\ufe70-\ufefc\uff01-\uff9f]+/g;
const INVISIBLE = /[\u00ad\u061c\u0640\u200b\u200e\u200f\u2060\ufeff]/g;

/** Equal for text that differs only in how it is typeset. */
export const plainForm = (text: string): string =>
  text
    .replace(VARIANT_FORMS, (forms) => forms.normalize('NFKC'))
    .replace(INVISIBLE, '')
    .normalize('NFC')
    .replace(/μ/g, 'µ')
    .replace(/[\u2010-\u2013\u2212]/g, '-')
    .replace(/\u2044/g, '/')
    .replace(/[‘’]/g, "'")
    .replace(/[“”„]/g, '"');
