// What a heading is about, going by the words that the templates prescribe.
import { distinct, lookUp } from '../../shared/collections.js';
import type { Kind } from '../model.js';
import type { Subject } from '../topics.js';
import { WORDINGS } from './languages/index.js';
import { anyOf, lineOf, patternOf } from './phrases.js';
import type { Wordings } from './wordings.js';

/** Leaves room for a product's full name. Longer lines are running text. */
const LONGEST_HEADING = 220;
const NUMBERING = /^[^\p{L}\p{N}]*(?:\p{Nd}{1,2}(?:[.．]\p{Nd}{1,2})*(?!\p{Nd})|(?:[a-z]|[ivx]+)[.)]\s)/iu;
/** Benzyl, cetyl and stearyl alcohol are not what a reader means by alcohol. */
const OTHER_ALCOHOL = /ben[zst]+[iyü]+l|ce(?:to)?st|cet[iy]l|stear|βενζυλ|бензил|بنزيل/;
/** The stem that many languages share. */
const PAEDIATRIC = 'p(a|e|ae)diatr~';
/** Instructions for a device say "Do not use X" and "X contains" of the device. */
const NOT_IN_INSTRUCTIONS: Subject[] = ['contraindications', 'ingredients'];

interface Matcher {
  subjectsOf: (line: string) => Subject[];
  placeholder: RegExp;
  children: RegExp;
}

function compile({ headings, words, useIn, lookAlikes, placeholders }: Wordings): Matcher {
  const opening = (names: string[]): string[] => [`${anyOf([...useIn, ''])} ${anyOf(names)} *`];
  const phrases = {
    ...headings,
    pregnancy: opening([...words.pregnancy, ...words['breast-feeding']]),
    children: opening(words.children),
    // Alone, as "Alcohol wipes" is about something else.
    alcohol: words.alcohol,
  };
  const patterns = Object.entries(phrases).map(([subject, list]) => [subject as Subject, patternOf(list)] as const);
  const breastFeeding = patternOf([`* ${anyOf(words['breast-feeding'])} *`]);
  const alcohol = patternOf([`* ${anyOf(words.alcohol)} *`]);
  const lookAlike = patternOf(lookAlikes);

  function subjectsOf(line: string): Subject[] {
    const found = patterns.filter(([, pattern]) => pattern.test(line)).map(([subject]) => subject);
    if (!found.length || lookAlike.test(line)) return [];
    if (found.includes('pregnancy') && breastFeeding.test(line)) found.push('breast-feeding');
    const mayNameAlcohol = found.includes('interactions') || found.includes('ingredients');
    if (mayNameAlcohol && alcohol.test(line) && !OTHER_ALCOHOL.test(line)) found.push('alcohol');
    return found;
  }
  return {
    subjectsOf,
    placeholder: patternOf(placeholders),
    children: patternOf([`* ${anyOf([...words.children, PAEDIATRIC])} *`]),
  };
}

const compiled = new Map<Wordings, Matcher>();

/** English too, because files in other languages often keep English titles and placeholders. */
function matchersFor(language: string): Matcher[] {
  const base = language
    .toLowerCase()
    .replace(/-.*/, '')
    .replace(/^n[on]$/, 'nb');
  const languages = base === 'und' ? Object.values(WORDINGS) : distinct([lookUp(WORDINGS, base), WORDINGS.en]);
  return languages.map((wordings) => {
    const matcher = compiled.get(wordings) ?? compile(wordings);
    compiled.set(wordings, matcher);
    return matcher;
  });
}

export function subjectsByWording(heading: string, language: string, kind: Kind): Subject[] {
  if (heading.length > LONGEST_HEADING) return [];
  const line = lineOf(heading.replace(NUMBERING, ''));
  if (!line) return [];
  const found = distinct(matchersFor(language).flatMap(({ subjectsOf }) => subjectsOf(line)));
  return kind === 'instructions' ? found.filter((subject) => !NOT_IN_INSTRUCTIONS.includes(subject)) : found;
}

export function mentionsChildren(text: string, language: string): boolean {
  const line = lineOf(text);
  return matchersFor(language).some(({ children }) => children.test(line));
}

/** Whether a text says nothing: it has no letter or digit, is filler, or only stands in for a text that is missing. */
export function isPlaceholder(text: string, language: string): boolean {
  if (/^\W*lorem ipsum/i.test(text)) return true;
  const trimmed = text.trim();
  if (trimmed.length > LONGEST_HEADING) return false;
  const line = lineOf(trimmed);
  return !line || matchersFor(language).some(({ placeholder }) => placeholder.test(line));
}
