// Whether a text is in the language that it claims. In any doubt it is believed.
import type { francAll } from 'franc';
import { cached, distinct, once } from '../shared/collections.js';
import { baseLanguage } from '../shared/languages.js';

export type Verdict = { is: 'believed' } | { is: 'other'; language: string } | { is: 'unclear'; guess?: string };

/** A detector cannot be trusted to tell these apart. */
const RELATIVES = [
  'da nb nn no sv',
  'cs sk',
  'id ms',
  'bs hr sr sl',
  'bg mk',
  'ru uk be',
  'es gl ca',
  'pt gl',
  'nl af',
  'hi mr ne',
  'zh yue',
].map((group) => group.split(' '));

/** The detector's names for languages that have another tag in practice. */
const TAGS: Record<string, string> = { zlm: 'ms', nob: 'no' };
/** Languages in which medicines are labelled. Each one more costs time and mistakes. */
const CANDIDATES =
  `eng spa por fra deu ita nld pol ron hun ces slk slv hrv bos srp swe dan nob fin ekk lvs lit als cat glg
  tur azj uzn ind zlm vie tgl swh afr rus ukr bel bul mkd kaz kir tgk khk arb pes urd pbu hin mar npi heb amh mya
  cmn jpn kor ell tha lao khm ben tam tel guj kan mal pan sin hye kat`.split(/\s+/);

/** Filler is in no language, so no tag would be more right. */
const PLACEHOLDER = /lorem ipsum/i;
const PASSAGE = 400;
const PASSAGES = 12;
/** The share of a passage's trigrams that are distinct, in ordinary prose. */
const USUAL_VARIETY = 0.65;
const MIN_LENGTH = 200;
const MIN_WORDS = 15;
/** A language that scores this much of the best one's score may well be the right one. */
const PLAUSIBLE = 0.92;
/** The middle language scores up to 0.82 on a text that the detector knows, and from 0.88 on one that it does not. */
const UNRECOGNISED = 0.86;
/** With this share of its passages in the tagged language, a text is mixed. */
const MIXED = 0.25;
/** The share of passages that must agree on another language, and how far that must lead the next. */
const AGREEMENT = 0.75;
const LEAD = 0.05;
const LEAD_OVER_KIN = 0.02;
/** In a script without spaces, each character counts. */
const WORD = /[\p{sc=Han}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]|[^ \p{sc=Han}]+/gu;

const tags = new Map<string, string>();
const tagOf = (code: string): string =>
  cached(tags, code, () => TAGS[code] ?? baseLanguage(Intl.getCanonicalLocales(code)[0] ?? code));
const known = once(() => new Set(CANDIDATES.map(tagOf)));
const detector = once(() => import('franc'));

const kinOf = (language: string): string[] =>
  distinct([language, ...RELATIVES.filter((group) => group.includes(language)).flat()]);

/** Numbers, units, codes and addresses belong to no language. */
const proseOf = (text: string): string =>
  text
    .replace(/(?:https?:\/\/|www\.|@)\S+/g, ' ')
    .replace(/[^\p{L}\p{M}]+/gu, ' ')
    .replace(/(?<= |^)(?:mg|mcg|[µμ]g|ml|kg|mmol)(?: |$)/gi, '')
    .trim();

/** One such character says as much as several letters, but the detector counts it as one. */
function withoutLoanWords(prose: string): string {
  const dense = prose.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu)?.length ?? 0;
  return dense * 4 > prose.length ? prose.replace(/\p{sc=Latin}+ ?/gu, '') : prose;
}

/** Spread evenly over the text. The first two are far apart, and away from the contents and addresses at its ends. */
function passagesOf(text: string): string[] {
  const count = Math.min(PASSAGES, Math.max(1, Math.floor(text.length / PASSAGE)));
  const order = [...new Set([Math.floor(count / 3), Math.floor((count * 2) / 3), ...Array(count).keys()])];
  return order.map((index) => Math.floor((index * text.length) / count)).map((at) => text.slice(at, at + PASSAGE));
}

/** By language, the best first. The best has 1. */
type Scores = Map<string, number>;

/** The detector sums over distinct trigrams but divides by length, so repetition would draw its scores together. */
function scoresOf(prose: string, detect: typeof francAll): Scores {
  const trigrams = new Set(Array.from({ length: prose.length - 2 }, (_, at) => prose.slice(at, at + 3)));
  const spread = Math.max(1, (USUAL_VARIETY * prose.length) / trigrams.size);
  return new Map(detect(prose, { only: CANDIDATES }).map(([code, score]) => [tagOf(code), 1 - (1 - score) * spread]));
}

const fits = (scores: Scores, kin: string[]): boolean => kin.some((own) => (scores.get(own) ?? 0) >= PLAUSIBLE);
const bestOf = (scores: Scores): string => scores.keys().next().value ?? 'und';

/** Scores draw together as a text grows, so passages of one length are scored and then averaged. */
function meanOf(all: Scores[]): Scores {
  const sums: Scores = new Map();
  for (const [language, score] of all.flatMap((scores) => [...scores]))
    sums.set(language, (sums.get(language) ?? 0) + score / all.length);
  return new Map([...sums].sort(([, a], [, b]) => b - a));
}

/** In the tag's own script, a text that resembles no language more than the rest says nothing against the tag. */
function isUnrecognised(scores: Scores, kin: string[]): boolean {
  const median = [...scores.values()][scores.size >> 1] ?? 0;
  return kin.some((own) => scores.has(own)) && median >= UNRECOGNISED;
}

/** European languages that the detector lacks, by signs that its own languages do not have. */
const SIGNS = { is: /[ðþ]/g, mt: /[ħġċ]/g, ga: / (?:agus|ní|nó|chun|leis|má|go|(?:bh|mh|gc|dt)\p{L}+)(?= )/gu };

const unlistedLanguageOf = (passages: string[]): string | undefined =>
  Object.entries(SIGNS).find(
    ([, sign]) =>
      passages.filter((passage) => (passage.match(sign)?.length ?? 0) >= 4).length >= passages.length * AGREEMENT,
  )?.[0];

/** Spanish and Portuguese score too much alike, but each has common words that the other never uses. */
const TELLTALES = {
  es: /(?<= )(?:y|el|los|las|del|su|si|un|una|con|en|puede)(?= )|ción/g,
  pt: /(?<= )(?:em|um|uma|ao|os|do|da|ou|com|seu|pode)(?= )|[ãõ]/g,
};

function iberianRivalOf(language: string, passages: string[]): string | undefined {
  if (language !== 'es' && language !== 'pt') return undefined;
  const rival = language === 'es' ? 'pt' : 'es';
  const count = (passage: string, signs: RegExp): number => passage.match(signs)?.length ?? 0;
  const foreign = passages.filter(
    (passage) => count(passage, TELLTALES[rival]) >= 3 + 2 * count(passage, TELLTALES[language]),
  );
  const own = passages.filter((passage) => count(passage, TELLTALES[language]) > count(passage, TELLTALES[rival]));
  return foreign.length * 2 > passages.length && own.length < passages.length * MIXED ? rival : undefined;
}

function verdictOn(passages: Scores[]): Verdict {
  const mean = meanOf(passages);
  const guess = bestOf(mean);
  if (guess === 'und') return { is: 'unclear' };
  const kin = kinOf(guess);
  const leads = [...mean].every(
    ([language, score]) =>
      language === guess || (mean.get(guess) ?? 0) - score >= (kin.includes(language) ? LEAD_OVER_KIN : LEAD),
  );
  const agreeing = passages.filter((scores) => kin.includes(bestOf(scores)));
  return leads && agreeing.length >= passages.length * AGREEMENT
    ? { is: 'other', language: guess }
    : { is: 'unclear', guess };
}

export async function checkLanguage(text: string, tag: string): Promise<Verdict> {
  const kin = kinOf(baseLanguage(tag));
  if (text.length < MIN_LENGTH || PLACEHOLDER.test(text) || !kin.some((own) => known().has(own)))
    return { is: 'believed' };
  const { francAll: detect } = await detector();
  const passages = passagesOf(text);
  const unlisted = unlistedLanguageOf(passages);
  if (unlisted) return { is: 'unclear', guess: unlisted };
  const rival = iberianRivalOf(baseLanguage(tag), passages);
  if (rival) {
    // Catalan and French share some of those words, so the detector must agree. It often takes either for Galician.
    const mean = meanOf(passages.map((passage) => scoresOf(proseOf(passage), detect)));
    mean.delete('gl');
    if (bestOf(mean) === rival) return { is: 'other', language: rival };
  }
  const foreign = new Map<string, Scores>();
  let fitting = 0;
  for (const passage of passages) {
    const prose = proseOf(passage);
    if (prose.length < passage.length / 2) continue;
    const scores = scoresOf(withoutLoanWords(prose), detect);
    if (!fits(scores, kin) && !isUnrecognised(scores, kin)) foreign.set(prose, scores);
    // Nearly every document ends here, after two passages.
    else if (++fitting === 2 && !foreign.size) return { is: 'believed' };
  }
  const prose = [...foreign.keys()].join(' ');
  const isShort = prose.length < MIN_LENGTH || new Set(prose.match(WORD)).size < MIN_WORDS;
  const isMixed = fitting >= (fitting + foreign.size) * MIXED;
  const scores = [...foreign.values()];
  const mean = meanOf(scores);
  return isShort || isMixed || fits(mean, kin) ? { is: 'believed' } : verdictOn(scores);
}
