// Other ways to write the same word. Shared by the indexer and the browser.
import { textBefore } from '../shared/look-behind.js';

/** For folded words. Stem by stem, as a general rule such as "ae is e" would merge the names of medicines. */
const AMERICAN: [british: RegExp, american: string][] = [
  [/(h)ae(?=m)|ae(?=mi[ac]|sth|tiol)|(p)ae(?=d)|(gyn|f|c)ae(?=c)|(c)ae(?=s[ai]|ru)|(n)ae(?=v)/g, '$1$2$3$4$5e'],
  [/oe(?=dem|sophag|str[aiou])|(rrh|pn)oe|(c)oe(?=li)|(f)oe(?=t)|(am)oe(?=b)|(home)oe/g, '$1$2$3$4$5e'],
  [/(col|tum|flav|behavi|lab|od|vap|hum|fav|rig|vig|neighb)our/g, '$1or'],
  [/(...[iy])s(?=(e|es|ed|er|ers|ing|ation|ations)$)/, '$1z'],
  [/(lit|met|cent|fib|tit|goit|theat|calib)re(?=s?$)/, '$1er'],
  [/(trave|labe|cance|counse|signa|mode|leve|dia)ll(?=ed|ing|er|or)/, '$1l'],
  [/(sul)ph/g, '$1f'],
  [/(leu)c(?=[oe])/, '$1k'],
  [/(^(?:lic|def|off)en)c(?=e)/, '$1s'],
  [/(anal|catal|homol)ogue/, '$1og'],
  [/^aluminium/, 'aluminum'],
  [/^grey/, 'gray'],
  [/^mould/, 'mold'],
  [/^ageing/, 'aging'],
  [/^programme(?=s?$)/, 'program'],
  [/^practis/, 'practic'],
  [/^manoeuvre/, 'maneuver'],
];
const ANY_BRITISH = new RegExp(AMERICAN.map(([{ source }]) => source).join('|'));

export const americanSpelling = (word: string): string =>
  ANY_BRITISH.test(word) ? AMERICAN.reduce((own, [british, american]) => own.replace(british, american), word) : word;

const KOREAN_PARTICLE =
  /(\p{sc=Hangul})(?:에서|에게|으로|부터|까지|보다|처럼|이나|이며|이다|입니다|[은는이가을를의에와과도만로나])$/u;
const HEBREW_PREFIX = /^[והבלמשכ](?=[א-ת]{2})/;
const MAX_PARTICLES = 3;

/** The word without one particle, then without two, and so on. What looks like one may be the word's own letter. */
export function withoutParticles(word: string): string[] {
  const forms: string[] = [];
  for (let form = word; forms.length < MAX_PARTICLES; forms.push(form)) {
    const shorter = form.replace(KOREAN_PARTICLE, '$1').replace(HEBREW_PREFIX, '');
    if (shorter === form) break;
    form = shorter;
  }
  return forms;
}

interface ClosedWord {
  word: string;
  from: number;
  to: number;
}

/** Closing up every pair of words would double the index, so finding knows these. Leaving out tries every split. */
const OFTEN_SPACED = [
  'breast (?:fe|milk)|heart (?:burn|beat)|(?:head|back|tooth|ear|stomach) ache|nose bleed|light head|hay fever',
  'blood (?:stream|shot)|eye (?:drop|lid|sight)|grape fruit|health care|chicken pox|gall (?:bladder|stone)|bed time',
  'child (?:bear|birth)|sun (?:light|screen|burn)|mouth wash|pain kill|birth weight|side effect',
  '(?:over|under) (?:dos|activ|weight)|(?:anti|non|pre|post) [a-z]{4}',
]
  .join('|')
  .replaceAll(' ', '\\s');
const SPACED = new RegExp(String.raw`\b(?=${OFTEN_SPACED})(?=([a-z]+)\s([a-z]+))`, 'gi');
const HYPHENATED = /[-\u2010-\u2013]\s?(?=([\p{LC}\p{M}]{1,40}))/gu;

function hyphenatedIn(text: string): ClosedWord[] {
  return [...text.matchAll(HYPHENATED)].flatMap((found) => {
    const { 0: joint, 1: right = '', index } = found;
    const left = /[\p{LC}\p{M}]{1,40}$/u.exec(textBefore(found))?.[0];
    return left ? [{ word: left + right, from: index - left.length, to: index + joint.length + right.length }] : [];
  });
}

const spacedIn = (text: string): ClosedWord[] =>
  [...text.matchAll(SPACED)].map(({ 1: left = '', 2: right = '', index }) => ({
    word: left + right,
    from: index,
    to: index + left.length + 1 + right.length,
  }));

/** The pairs of words in a text that readers may write as one, and where each pair stands. */
export const closedWordsIn = (text: string, language: string): ClosedWord[] => [
  ...hyphenatedIn(text),
  ...(language.startsWith('en') ? spacedIn(text) : []),
];
