// What a reader's words ask for. Shared with the browser.
import { distinct, distinctBy, lookUp } from '../shared/collections.js';
import { inflectionsOf } from './inflections.js';
import { americanSpelling } from './spellings.js';
import { formsCompounds, INSIDE_FROM, IS_UNSPACED, PREFIX_FROM, termsOf } from './terms.js';

export interface QueryTerm {
  text: string;
  /** `text`, and the other ways to write it. */
  spellings: string[];
  /** Also matches longer words that start with it. */
  prefix: boolean;
  /** Also matches inside a compound. */
  inside: boolean;
  /** The word closed up with each of its neighbours. These match longer forms too. */
  closed: string[];
  /** Its other grammatical forms. They match whole, and never lead to or from a medicine's name. */
  inflected: string[];
}

/** A word or a quoted phrase. */
export interface Clause {
  typed: string;
  terms: QueryTerm[];
  isPhrase: boolean;
}

/** Plural and article endings. Deliberately few: a full stemmer merges look-alike drug names. */
const ENDINGS: Record<string, RegExp> = {
  es: /(es|s)$/,
  pt: /(es|s)$/,
  fr: /[sx]$/,
  nl: /(en|s)$/,
  de: /(en|ern)$/,
  da: /(erne|er)$/,
  no: /(ene|er)$/,
  nb: /(ene|er)$/,
  sv: /([aeo]rna|[aeo]r)$/,
};

const withoutEnding = (word: string, language: string): string =>
  language === 'en'
    ? word.replace(/(?:ies|([sx]|[cs]h)es|(^|[^s])s)$/, '$1$2')
    : word.replace(lookUp(ENDINGS, language) ?? '', '');

const SPELLS_OUT = /^(de|da|no|nb|nn|sv|fi)$/;
const SPELLED_OUT: Record<string, string> = { ä: 'ae', ö: 'oe', ü: 'ue', ø: 'oe', å: 'aa' };
const MAX_SPELLINGS = 8;
const CLOSES_FROM = 3;
const QUOTES = '"“”„«»「」＂';
const CLAUSE = new RegExp(
  `[${QUOTES}]([^${QUOTES}]*)[${QUOTES}]?|(?:\\p{Nd}(?:[,\\u00a0\\u2009\\u202f](?=\\p{Nd})| (?=0\\d\\d(?!\\d)))|[^\\s,;、${QUOTES}])+`,
  'gu',
);

/** Each "ue" may stand for "ü", which is indexed as "u", or be meant as it is: "Blutzuckersteuerung", "Uebelkeit". */
const contractions = (term: string): string[] =>
  [...(term.match(/.*?(?:[aou]e|aa)|.+/g) ?? [])].reduce<string[]>(
    (starts, part) =>
      (/([aou]e|aa)$/.test(part) ? [part, part.slice(0, -1)] : [part])
        .flatMap((end) => starts.map((start) => start + end))
        .slice(0, MAX_SPELLINGS),
    [''],
  );

/** A term closed up with the one before it, and with the one after it. */
export function closedWith(
  before: string | undefined,
  term: string,
  after: string | undefined,
  language: string,
): string[] {
  return [before && before + term, after && term + after].flatMap((word) =>
    word && /^\p{Ll}{4,}$/u.test(word) ? distinct([word, language === 'en' && americanSpelling(word)]) : [],
  );
}

/** `before` and `after` are the terms on either side of the clause. */
function termsOfClause(
  typed: string,
  language: string,
  isQuoted: boolean,
  before?: string,
  after?: string,
): QueryTerm[] {
  const spellsOut = SPELLS_OUT.test(language);
  const long = typed.normalize().replace(/[äöüøå]/gi, (letter) => SPELLED_OUT[letter.toLowerCase()] ?? letter);
  const longTerms = spellsOut ? termsOf(long, language) : [];
  const terms = termsOf(typed, language);
  return terms.map((term, index) => {
    const isWord = !/^\d/.test(term);
    const prefix = isWord && (IS_UNSPACED.test(term) || (!isQuoted && term.length >= PREFIX_FROM));
    const stemOf = (word: string): string => {
      const stem = prefix ? withoutEnding(word, language) : word;
      return stem.length > PREFIX_FROM ? stem : word;
    };
    const others = isWord && spellsOut ? [longTerms[index] ?? term, ...contractions(term)] : [];
    const words = distinct([term, language === 'en' && americanSpelling(term), ...others]);
    const closed = isQuoted ? [] : closedWith(terms[index - 1] ?? before, term, terms[index + 1] ?? after, language);
    return {
      text: stemOf(term),
      spellings: distinct([...words.map(stemOf), ...closed]),
      closed,
      inflected: isWord && !isQuoted ? distinct(words.flatMap((word) => inflectionsOf(word, language))) : [],
      prefix,
      inside: prefix && formsCompounds(language),
    };
  });
}

export function clausesOf(query: string, language: string): Clause[] {
  const found = [...query.matchAll(CLAUSE)];
  // Closed up, a short word would make another: "a typical" is not "atypical".
  const plain = found.map(([whole, quoted]) =>
    quoted === undefined && whole.length >= CLOSES_FROM ? termsOf(whole, language) : [],
  );
  return found
    .map(([whole, quoted], index): Clause => {
      const [before, after] = plain[index]?.length ? [plain[index - 1]?.at(-1), plain[index + 1]?.[0]] : [];
      const terms = termsOfClause(quoted ?? whole, language, quoted !== undefined, before, after);
      return { typed: whole, terms, isPhrase: quoted !== undefined && terms.length > 1 };
    })
    .filter(({ terms }) => terms.length);
}

export const termsOfClauses = (clauses: Clause[]): QueryTerm[] =>
  distinctBy(
    clauses.flatMap(({ terms }) => terms),
    ({ spellings, prefix }) => `${spellings.join()} ${prefix}`,
  );

export const queryTerms = (query: string, language: string): QueryTerm[] => termsOfClauses(clausesOf(query, language));

/** A spelling that became too short by contraction matches whole, like any short word. */
export const isOpenEnded = ({ prefix, closed }: QueryTerm, spelling: string): boolean =>
  closed.includes(spelling) || (prefix && (spelling.length >= PREFIX_FROM || IS_UNSPACED.test(spelling)));

export const matches = (wanted: QueryTerm, term: string): boolean =>
  wanted.inflected.includes(term) ||
  wanted.spellings.some((spelling) =>
    isOpenEnded(wanted, spelling)
      ? term.startsWith(spelling) || (wanted.inside && term.includes(spelling, INSIDE_FROM))
      : term === spelling,
  );
