// What "does not list the ingredient" asks of the postings. The browser loads it, with the excipients, when wanted.
import { EXCIPIENT_KEYS, type ExcipientKey, EXCIPIENTS } from '../epi/excipients/annex.js';
import { excipientsIn, namesOf } from '../epi/excipients/find.js';
import { distinct } from '../shared/collections.js';
import { fold, wordsOf } from '../shared/text.js';
import { eggWordsFor } from './egg-words.js';
import { type Exclusion, exclusionsOf } from './exclusions.js';
import { excipientTerm, facetTerm, type FacetValues } from './facets.js';
import { stemsOf } from './inflections.js';
import { type Clause, clausesOf } from './query.js';
import { PREFIX_FROM } from './terms.js';

export interface Without {
  /** A document with one of these terms has the ingredient, by its data or under another name. */
  listed: string[];
  /** A document whose text has one of these is left out, whatever it says of it. */
  vetoes: Exclusion[];
  /** Structured data could name the ingredient in these words, so its silence means something. */
  trustsData: boolean;
  /** Words that only the text can vouch for. */
  doubtful: Clause[];
}

/** Everyday words that take in excipients of other names. Model-written. */
const FAMILIES: [RegExp, ExcipientKey[]][] = [
  [/^(al[ck]o+h?ol|алкохол|αλκοολ|كحول|アルコール)/, ['ethanol', 'benzyl-alcohol']],
  [
    /^(sugar|azucar|acucar|sucre|zucker|zuccher|suiker|sukker|socker|sokeri|suhk|sykur|cuk[ieoru]|zahar|secer|sladkor|siucra|zokkor|захар|ζαχαρ|سكر|砂?糖)/,
    ['sucrose', 'glucose', 'fructose', 'galactose', 'lactose'],
  ],
  [/^(milk|dairy|leche|leite|lait|latte|milch|melk|maelk|mjolk|maito|mlek|mliek|lapte|牛乳)/, ['lactose']],
  [/^(nuts?|mani(s?es)?|cacahuates?|nuez|nueces|noz(es)?|nodder?|notter?|nuss|nusse|noix|noten)$/, ['peanut']],
];

const excipientsMeant = (text: string): ExcipientKey[] =>
  distinct([
    ...excipientsIn(text),
    ...wordsOf(text).flatMap((word) => FAMILIES.flatMap(([start, keys]) => (start.test(word) ? keys : []))),
  ]);

/** "Oil" and "starch" name no excipient, but are part of a name. */
const isPartOfName = (word: string, language: string): boolean =>
  word.length > 2 &&
  EXCIPIENT_KEYS.some((key) =>
    [EXCIPIENTS[key].label, ...namesOf(key, language)].some((name) => wordsOf(name).includes(fold(word))),
  );

const isInAnnex = (word: string, language: string): boolean =>
  excipientsMeant(word).length > 0 || isPartOfName(word, language);

export const isIngredientWord = (word: string, language: string): boolean =>
  isInAnnex(word, language) || eggWordsFor(word, language).length > 0;

/** Each word leaves documents out by itself: "maize starch" may be "corn starch" there, and "lactose soya" is two things. */
export function withoutIngredient(typed: string, { ingredient: known }: FacetValues, language: string): Without {
  const all = clausesOf(typed.replace(/["“”„«»「」＂/+&]/g, ' '), language);
  const long = all.filter((clause) => !/^\p{LC}{1,2}$/u.test(clause.typed));
  const words = long.length ? long : all;
  const names = known.map((name) => ({ name, closed: wordsOf(name).join('') }));
  const inData = words.map((word) => {
    const own = wordsOf(word.typed).join('');
    const stems = [own, ...stemsOf(own, language).filter(({ length }) => length >= PREFIX_FROM)];
    const having = (pieces: string[]): string[] =>
      names.filter(({ closed }) => pieces.some((piece) => closed.includes(piece))).map(({ name }) => name);
    // Part by part, or "lactose-glutn" would pass on the strength of its first half.
    const parts = /^e\d+$/.test(own) ? [own] : wordsOf(word.typed);
    const isAnnexed = parts.every((part) => isInAnnex(part, language));
    return { word, names: having(stems), isKnown: having([own]).length > 0 || isAnnexed };
  });
  const eggWords = eggWordsFor(typed, language);
  const eggInData = known.filter((name) => eggWords.length && eggWordsFor(name, language).length);
  return {
    listed: distinct([
      ...[...inData.flatMap((own) => own.names), ...eggInData].map((name) => facetTerm('ingredient', name)),
      ...excipientsMeant(typed).map(excipientTerm),
    ]),
    vetoes: [...words.map((word) => word.typed), ...eggWords].flatMap((word) => exclusionsOf(word, language)),
    trustsData: inData.every(({ isKnown }) => isKnown),
    doubtful: inData.filter(({ isKnown }) => !isKnown).map(({ word }) => word),
  };
}
