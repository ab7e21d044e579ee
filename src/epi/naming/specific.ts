// Tells a medicine's name from the words that any document has.
import { fold, nameKey, wordsOf } from '../../shared/text.js';
import type { Kind } from '../model.js';
import { FILLER, KIND_WORDS } from './common-words.js';
import { KIND_NAMES, SUBTITLES } from './words.js';

const anyOf = (phrases: string[]): RegExp =>
  new RegExp(String.raw`(?<!\p{L})(?:${fold(phrases.join('|')).replace(/ (?!\?)/g, String.raw`\s+`)})(?!\p{L})`, 'u');

const KINDS_BY_WORDS = [
  ...KIND_WORDS,
  ...Object.entries(KIND_NAMES).map(([kind, names]): [Kind, RegExp] => [kind as Kind, anyOf(names)]),
];
const GENERIC = [...KINDS_BY_WORDS.map(([, words]) => words), anyOf(SUBTITLES)].map(
  (words) => new RegExp(words, `${words.flags}g`),
);

export function kindIn(text: string | undefined): Kind | undefined {
  const folded = fold(text ?? '');
  return KINDS_BY_WORDS.find(([, words]) => words.test(folded))?.[0];
}

export const specificWords = (name: string | undefined): string[] =>
  wordsOf(GENERIC.reduce((text, words) => text.replace(words, ' '), fold(name ?? ''))).filter(
    (word) => !FILLER.has(word),
  );

/** False for titles such as "Prospecto" or "Package leaflet: Information for the user", which name no medicine. */
export const isSpecific = (name: string | undefined): name is string => specificWords(name).length > 0;

/** A product's own name is trusted unless it is a placeholder or names a kind of document. */
export const isProductName = (name: string | undefined): name is string =>
  isSpecific(name) || !(/^(none|null|unknown|)$/.test(nameKey(name ?? '')) || kindIn(name));
