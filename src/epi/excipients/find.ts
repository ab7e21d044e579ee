import { cached, distinct, lookUp } from '../../shared/collections.js';
import { fold } from '../../shared/text.js';
import { EXCIPIENT_KEYS, EXCIPIENTS, type ExcipientKey, LOOK_ALIKES } from './annex.js';
import { LOCAL_STEMS } from './translations.js';

/** An excipient's name in a text: its place in `fold(text)`. */
export interface ExcipientMention {
  key: ExcipientKey;
  start: number;
  end: number;
}

export const primaryOf = (language: string): string => language.replace(/-.*/, '').replace(/^n[no]$/, 'nb');

/**
 * Folded names and stems, which may stand anywhere in a word, and E numbers such as "e420".
 * English and Latin ones are always among them; without a language, so are those of all languages.
 */
export function namesOf(key: ExcipientKey, language?: string): string[] {
  const tables = language ? [lookUp(LOCAL_STEMS, primaryOf(language))] : Object.values(LOCAL_STEMS);
  const { stems, eNumbers = [] } = EXCIPIENTS[key];
  const names = [stems, ...tables.map((table) => table?.[key])].flatMap((list) => list?.split('|') ?? []);
  return distinct([...names.map(fold), ...eNumbers.map((number) => `e${number}`)]);
}

/** The words of a name may be inflected, and closed, spaced or hyphenated. */
const patternOf = (name: string): string =>
  /^e\d+$/.test(name)
    ? String.raw`\be[\s-]?${name.slice(1)}(?!\d)`
    : name.replace(/[ -]/g, String.raw`\p{L}{0,4}[\s.#‐‑-]{0,3}`).replace(/\d$/, String.raw`$&(?!\d)`);

interface Matcher {
  pattern: RegExp;
  /** For each group of the pattern. A look-alike has none. */
  keys: (ExcipientKey | undefined)[];
}

const matchers = new Map<string | undefined, Matcher>();

function matcherFor(language: string | undefined): Matcher {
  const names = [
    ...EXCIPIENT_KEYS.flatMap((key) => namesOf(key, language).map((name) => ({ key, name }))),
    ...LOOK_ALIKES.split('|').map((name) => ({ key: undefined, name })),
  ].sort((a, b) => b.name.length - a.name.length);
  return {
    pattern: new RegExp(names.map(({ name }) => `(${patternOf(name)})`).join('|'), 'gu'),
    keys: names.map(({ key }) => key),
  };
}

/** The name that starts first wins, and then the longest, so "galactose" is not lactose. */
export function mentionsIn(text: string, language?: string): ExcipientMention[] {
  const primary = language && primaryOf(language);
  const { pattern, keys } = cached(matchers, primary, () => matcherFor(primary));
  return [...fold(text).matchAll(pattern)].flatMap((match) => {
    const key = keys[match.indexOf(match[0], 1) - 1];
    return key ? [{ key, start: match.index, end: match.index + match[0].length }] : [];
  });
}

/** The excipients that a text names, whatever it says of them. Without a language, all are tried. */
export const excipientsIn = (text: string, language?: string): ExcipientKey[] =>
  distinct(mentionsIn(text, language).map(({ key }) => key));
