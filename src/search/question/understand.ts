// Splits a query into medicines, subjects, filler and the remaining words. Shared with the browser.
import { isNumber } from '../names.js';
import type { Negation } from '../negation.js';
import { cuesFound, subjectsAmong } from './cues.js';
import { medicinesOf, type Names } from './medicines.js';
import { type Roles, runsIn } from './mentions.js';
import type { Understood } from './model.js';
import { isGrammar, type Token, tokensOf, wordsWith } from './tokens.js';
import type { Vocabulary } from './wording.js';

const QUOTED = /["“”„«»「＂][^"“”„«»」＂]*["“”„«»」＂]?/g;
const UNIT = /^(mg|g|mcg|μg|ug|ml|iu|ui|ie)$/;

/** "With or without food" asks how to take a medicine, and not for one that has no food in it. */
function asksHowToTake({ excluded }: Negation, vocabulary: Vocabulary): boolean {
  const tokens = tokensOf(excluded, vocabulary);
  const found = cuesFound(tokens, vocabulary.subjects).filter(({ cue }) => ['dosage', 'storage'].includes(cue.meaning));
  return tokens.every((token) => found.some((own) => own.tokens.includes(token)));
}

function rolesIn(tokens: Token[], vocabulary: Vocabulary): Roles {
  const cued = [...cuesFound(tokens, vocabulary.subjects), ...cuesFound(tokens, vocabulary.kinds)];
  const everyday = new Set(cued.flatMap((found) => found.tokens));
  const isForm = ({ key }: Token): boolean => vocabulary.isForm(key);
  const isEveryday = (token: Token): boolean =>
    everyday.has(token) || vocabulary.isFiller(token.key) || isForm(token) || isGrammar(token);
  return {
    isForm,
    isEveryday,
    isListed: ({ key }) => vocabulary.isListed(key),
    isAlone: (token) => tokens.every((other) => other === token || isEveryday(other)),
  };
}

/** Reads "drivng" as "driving", unless the documents have the word as it was typed. */
function respelt(tokens: Token[], wanted: Set<Token>, vocabulary: Vocabulary, names: Names): Promise<Token[]> {
  return Promise.all(
    tokens.map(async (token) => {
      const key = wanted.has(token) && !vocabulary.isKept(token.key) && vocabulary.cueWordNear(token.key);
      return key && (await names.isWord?.(token.typed)) === false ? { ...token, key } : token;
    }),
  );
}

async function split(query: string, vocabulary: Vocabulary, names: Names, exclusions?: string): Promise<Understood> {
  const whole = query.normalize();
  const text = whole.replace(QUOTED, ' ; ');
  const tokens = tokensOf(text, vocabulary);
  const runs = await runsIn(tokens, rolesIn(tokens, vocabulary), names);
  const named = new Set(runs.flatMap(({ name, narrowing }) => [...name, ...narrowing]));
  // With the names gone, "took Karvea twice" and "took twice" are the same phrase. An amount is no count of tablets.
  const isAmount = (at: number): boolean => isNumber(tokens[at]?.key ?? '') && UNIT.test(tokens[at + 1]?.key ?? '');
  const asking = tokens.filter((token, at) => !named.has(token) && !isAmount(at));
  const [subjects, kinds] = [cuesFound(asking, vocabulary.subjects), cuesFound(asking, vocabulary.kinds)];
  const cued = new Set([...subjects, ...kinds].flatMap((found) => found.tokens));

  const wanted = new Set<Token>();
  for (const [at, token] of tokens.entries()) {
    const { key, typed } = token;
    const before = tokens[at - 1];
    // The letter of "hepatitis A" or "type I" is no article or pronoun.
    const isLetter =
      before &&
      wanted.has(before) &&
      /^ [a-z]$/i.test(text.slice(before.end, token.end)) &&
      (at === tokens.length - 1 || /[A-HJ-Z]/.test(typed));
    // Without a medicine, the form in "eye drops" is sought, but not that in "pills for gout".
    const isVague =
      runs.length > 0 ||
      subjects.length > 0 ||
      (!(before && wanted.has(before)) && vocabulary.isFiller(tokens[at + 1]?.key ?? ' '));
    const isIdle =
      cued.has(token) || vocabulary.isFiller(key) || isGrammar(token) || (isVague && vocabulary.isForm(key));
    if (!named.has(token) && (isNumber(key) || vocabulary.isKept(key) || isLetter || !isIdle)) wanted.add(token);
  }
  const phrases = whole.match(QUOTED)?.filter((phrase) => /[\p{L}\p{N}]/u.test(phrase)) ?? [];
  const isAllFiller = !runs.length && !subjects.length && !wanted.size && !phrases.length && !exclusions;
  const words = wordsWith(text, tokens, isAllFiller ? new Set(tokens) : wanted, named);
  const telling = subjects.flatMap((found) => found.tokens).filter(({ key }) => !vocabulary.isFiller(key));
  return {
    medicines: await medicinesOf(text, runs, names),
    // A respelt word stays among the words, so the page says that it was not found: "diving" may have been meant.
    subjects: subjectsAmong(cuesFound(await respelt(asking, wanted, vocabulary, names), vocabulary.subjects)),
    subjectWords: wordsWith(text, tokens, new Set(telling), named).filter((word) => !words.includes(word)),
    kind: isAllFiller ? undefined : kinds[0]?.cue.meaning,
    words,
    phrases,
    exclusions,
  };
}

/** `negation` is what `negationIn` made of the same query. */
export async function understand(
  query: string,
  vocabulary: Vocabulary,
  names: Names,
  negation?: Negation,
): Promise<Understood> {
  if (!negation) return split(query, vocabulary, names);
  const understood = await split(negation.rest, vocabulary, names, negation.excluded);
  // Of one medicine, the leaflet's own words answer. A list that kept it would read as "safe for you".
  if (negation.isAllergy && understood.medicines.length) return split(query, vocabulary, names);
  // Nor does "I took two without thinking" leave out an ingredient.
  const isMishap = understood.subjects.some((subject) => subject === 'overdose' || subject === 'missed-dose');
  return understood.medicines.length && (isMishap || asksHowToTake(negation, vocabulary))
    ? split(`${negation.rest} ${negation.excluded}`, vocabulary, names)
    : understood;
}
