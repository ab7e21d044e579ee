// Recognises "without X", "X free", "allergic to X" and their kin in a query. Shared with the browser.
import { fold } from '../shared/text.js';

/** A language's wording. Each is a list with commas; case and accents do not matter. */
export interface NegationWording {
  /** Words that stand before the thing: "without". */
  before?: string;
  /** Words that stand after it: "free". */
  after?: string;
  /** Endings that always say it: "laktosefrei". */
  endings?: string;
  /** These say it only of a known ingredient: "no lactose" and "bezlaktózový", but not "no appetite" or "bezafibrát". */
  weakBefore?: string;
  weakStarts?: string;
  weakEndings?: string;
  /** Words that join one thing to the next, and articles. */
  links?: string;
  /** How words for an allergy or intolerance start. They too count only beside a known ingredient. */
  allergy?: string;
  /** Such a word may follow the thing: "soy allergy". In Spanish, "soy alérgico" is "I am allergic". */
  allergyFollows?: boolean;
}

export interface Negation {
  /** The words to leave out, as typed. */
  excluded: string;
  /** The rest of the query. */
  rest: string;
  /** The query only tells of an allergy or intolerance. */
  isAllergy?: true;
}

/** A quoted phrase, which is never read as a negation, or a word or number, or a comma. */
const TOKEN = /["“”„«»「＂][^"“”„«»」＂]*["“”„«»」＂]?|(?:\p{N}[.,](?=\p{N})|[\p{L}\p{M}\p{N}])+|[,&/+、]/gu;
const IS_UNSPACED = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u;
const MIN_STEM = 2;
/** Up to two short words may lead from an allergy to the thing: "a la", "over for". */
const MAX_LEAD_WORDS = 2;
const MAX_LEAD_LENGTH = 4;

type List = Exclude<keyof NegationWording, 'allergyFollows'>;

const keyOf = (word: string): string => fold(word).replaceAll('ħ', 'h');

/** Longest first, so that "free of" is tried before "free". */
function listOf(wordings: NegationWording[], name: List): string[] {
  return wordings
    .flatMap((wording) => wording[name]?.split(',') ?? [])
    .map((phrase) => phrase.trim())
    .sort((a, b) => b.length - a.length);
}

/** Japanese has no spaces, so its wording is set apart first. */
function spaced(query: string, phrases: string[]): string {
  const unspaced = phrases.filter((phrase) => IS_UNSPACED.test(phrase));
  return unspaced.length ? query.replace(new RegExp(`「[^」]*」|"[^"]*"|${unspaced.join('|')}`, 'g'), ' $& ') : query;
}

/**
 * Splits a query that asks for the absence of something. The thing is the word beside the wording, with any that are
 * linked to it or that `isIngredient` knows: "peanut oil and soya free".
 */
export function negationIn(
  query: string,
  wordings: NegationWording[],
  isIngredient: (word: string) => boolean,
): Negation | undefined {
  const list = (name: List): string[] => listOf(wordings, name);
  const text = spaced(query.normalize(), [...list('after'), ...list('links'), ...list('allergy')]);
  const tokens = [...text.matchAll(TOKEN)];
  const words = tokens.map(([word]) => word);
  const keys = words.map(keyOf);
  const links = new Set([...list('links').map(keyOf), ',', '&', '/', '+', '、']);
  const [used, excluded] = [new Set<number>(), new Map<number, string>()];

  const lengthAt = (at: number, name: 'before' | 'weakBefore' | 'after'): number =>
    list(name)
      .map((phrase) => keyOf(phrase).match(TOKEN) ?? [])
      .find((phrase) => phrase.every((word, step) => keys[at + step] === word))?.length ?? 0;

  function stemAt(at: number): string | undefined {
    const [word = '', key = ''] = [words[at], keys[at]];
    const cut = (name: 'endings' | 'weakEndings' | 'weakStarts'): string[] =>
      list(name)
        .filter((affix) => (name === 'weakStarts' ? key.startsWith(keyOf(affix)) : key.endsWith(keyOf(affix))))
        .map(({ length }) => (name === 'weakStarts' ? word.slice(length) : word.slice(0, -length)))
        .filter(({ length }) => length >= MIN_STEM);
    return cut('endings')[0] ?? [...cut('weakEndings'), ...cut('weakStarts')].find(isIngredient);
  }

  const isENumber = (at: number): boolean => keys[at - 1] === 'e' && /^\d{3}/.test(keys[at] ?? '');

  /** Takes words from `from` on, in the direction of `step`, and says whether there were any. */
  function take(from: number, step: 1 | -1, needsOne: boolean): boolean {
    const { size } = excluded;
    let passed: number[] = [];
    for (let at = from; at in keys && !used.has(at) && !lengthAt(at, 'before'); at += step) {
      const word = words[at] ?? '';
      const isFirst = needsOne && excluded.size === size;
      // A list goes on after the wording, but before it "Karvea, lactose free" is no list.
      const isLinked = step > 0 && passed.some((own) => needsOne || keys[own] !== ',');
      if (links.has(keys[at] ?? '') && !isENumber(at + 1)) passed.push(at);
      else if (isFirst || isLinked || isIngredient(word) || isENumber(at) || isENumber(at + 1)) {
        excluded.set(at, word);
        for (const own of [at, ...passed]) used.add(own);
        passed = [];
      } else break;
    }
    return excluded.size > size;
  }

  for (const at of keys.keys()) {
    if (used.has(at)) continue;
    const weak = lengthAt(at, 'weakBefore');
    const before = lengthAt(at, 'before') || (weak && isIngredient(words[at + weak] ?? '') ? weak : 0);
    const [after, stem] = [lengthAt(at, 'after'), stemAt(at)];
    const length = before && take(at + before, 1, true) ? before : after && take(at - 1, -1, true) ? after : 0;
    for (let step = 0; step < length; step++) used.add(at + step);
    if (length || after || !stem) continue;
    take(at - 1, -1, false);
    excluded.set(at, stem);
    used.add(at);
  }

  /** Takes the thing of "allergic to lactose", "lactose intolerant" or "Laktoseintoleranz". */
  function takeAllergen(at: number): boolean {
    const word = words[at] ?? '';
    const starts = list('allergy').map(keyOf);
    const cut = word
      .split('')
      .findIndex((_, from) => starts.some((start) => keyOf(word.slice(from)).startsWith(start)));
    if (cut < 0) return false;
    if (cut > 0) {
      if (!isIngredient(word.slice(0, cut))) return false;
      take(at - 1, -1, false);
      excluded.set(at, word.slice(0, cut));
      return true;
    }
    const isBehind = wordings.some(({ allergyFollows }) => allergyFollows) && take(at - 1, -1, false);
    for (let from = at + 1; from <= at + 1 + MAX_LEAD_WORDS && from in keys; from++) {
      if ((isIngredient(words[from] ?? '') || isENumber(from + 1)) && take(from, 1, false)) {
        for (let lead = at; lead < from; lead++) used.add(lead);
        return true;
      }
      if ((keys[from] ?? '').length > MAX_LEAD_LENGTH && !links.has(keys[from] ?? '')) break;
    }
    return isBehind;
  }

  const isOutright = excluded.size > 0;
  for (const at of keys.keys()) if (!used.has(at) && takeAllergen(at)) used.add(at);
  if (!excluded.size) return undefined;

  const rest = tokens.reduceRight(
    (own, { 0: word, index }, at) => (used.has(at) ? `${own.slice(0, index)} ${own.slice(index + word.length)}` : own),
    text,
  );
  return {
    ...(!isOutright && { isAllergy: true }),
    excluded: [...excluded]
      .sort(([a], [b]) => a - b)
      .map(([, word]) => word)
      .join(' '),
    rest: rest
      .split(/\s+/)
      .filter((word) => /[\p{L}\p{N}"“”„«»]/u.test(word))
      .join(' '),
  };
}
