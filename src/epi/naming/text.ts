// What a document's own text says its medicine is called.
import { distinct } from '../../shared/collections.js';
import { fold, nameKey, squeeze, wordsOf } from '../../shared/text.js';
import type { Kind } from '../model.js';
import { isSpecific, kindIn } from './specific.js';
import { partsOf, strengthsIn } from './strengths.js';

/** A section as plain text. */
export interface SectionText {
  title?: string;
  code?: string;
  text: string;
}

const SMPC_NAME_SECTION = '200000029792';
const LEAFLET_NAMING_SECTIONS = ['200000029895', '200000029905', '200000029913'];
const MAX_LINE_LENGTH = 160;
const MAX_PREFACE_LINES = 40;
const MAX_HEADING_WORDS = 10;

const linesOf = (text: string): string[] => text.split('\n').map(squeeze).filter(Boolean);
const withPlainMarks = (line: string): string => line.replace(/\s?\^([®™]) ?/g, '$1');

function firstSectionLines(sections: SectionText[]): string[] {
  const section =
    sections.find(({ code }) => code === SMPC_NAME_SECTION) ??
    sections.find(({ title }) => /^1\.?\s/.test(title ?? ''));
  // The paragraph on additional monitoring often strays into this section.
  return linesOf(section?.text ?? '')
    .filter((line) => line.length < MAX_LINE_LENGTH && !line.startsWith('▼'))
    .map((line) => withPlainMarks(line).replace(/\.$/, ''));
}

/** The products in an SmPC's first section. */
export function namesInSmpc(sections: SectionText[]): string[] {
  const lines = firstSectionLines(sections);
  const brand = wordsOf(lines[0] ?? '')[0];
  return lines.filter((line) => wordsOf(line)[0] === brand);
}

/** What stands above a leaflet's first numbered section. */
function prefaceLines(sections: SectionText[]): string[] {
  const end = sections.findIndex(
    ({ code, title }) => code === LEAFLET_NAMING_SECTIONS[0] || /^\p{Nd}/u.test(title ?? ''),
  );
  const preface = sections.slice(0, end < 0 ? 2 : end);
  return preface
    .flatMap(({ text }) => linesOf(text))
    .slice(0, MAX_PREFACE_LINES)
    .map(withPlainMarks);
}

/** The opening lines that each name a product of this brand, with its strength. */
export function productLines(brand: string, kind: Kind, sections: SectionText[]): string[] {
  const isProduct = (line: string): boolean =>
    line.length < MAX_LINE_LENGTH && wordsOf(line)[0] === brand && strengthsIn(line).length > 0;
  // One SmPC may repeat its sections for each strength.
  const naming = sections.filter(({ code }) => code === SMPC_NAME_SECTION);
  if (naming.length) return naming.flatMap((section) => firstSectionLines([section])).filter(isProduct);
  if (kind === 'smpc') return firstSectionLines(sections).filter(isProduct);
  if (kind !== 'leaflet' && kind !== 'combined') return [];
  const lines = prefaceLines(sections);
  // The heading ends where sentences begin, and those may mention a strength that has another leaflet.
  const isSentence = (line: string): boolean =>
    /[.!?。]$/.test(line) && isSpecific(line) && !(isProduct(line) && partsOf(line).length <= MAX_HEADING_WORDS);
  // Text that strays above the heading, such as the paragraph on monitoring, does not end it.
  const title = lines.findIndex((line) => kindIn(line) && !isSpecific(line));
  const heading = lines.slice(title + 1).filter((line) => !line.startsWith('▼'));
  const end = heading.findIndex(isSentence);
  return heading
    .slice(0, end < 0 ? undefined : end)
    .filter(isProduct)
    .map((line) => line.replace(/\.$/, ''));
}

/** In any language, the template repeats the name in the headings "What X is", "How to take X" and "How to store X". */
export function nameFromLeaflet(sections: SectionText[]): string | undefined {
  const headings = LEAFLET_NAMING_SECTIONS.map(
    (wanted, index) =>
      (
        sections.find(({ code }) => code === wanted) ??
        sections.find(({ title }) => title?.startsWith(`${2 * index + 1}.`))
      )?.title ?? '',
  );
  const [first = [], ...others] = headings.map((heading) => heading.split(/\s+/));
  const shared = first.filter(
    (word) => /[\p{L}\d]/u.test(word) && others.every((words) => words.some((other) => fold(other) === fold(word))),
  );
  const brand = shared.find((word) => word.length > 2 && isSpecific(word));
  if (!brand) return undefined;
  const opening = linesOf(
    sections
      .slice(0, 2)
      .map(({ text }) => text)
      .join('\n'),
  ).slice(0, 6);
  return (
    opening.find((line) => fold(line).startsWith(fold(brand)) && line.length < 120 && /\d/.test(line)) ??
    distinct(shared.slice(shared.indexOf(brand))).join(' ')
  );
}

/** The title from the brand onwards, when that is in the document's language and the product's name is not. */
export function localTitle(
  title: string,
  name: string,
  isForeign: boolean,
  sections: SectionText[],
): string | undefined {
  const brand = wordsOf(name)[0];
  const words = squeeze(title).split(' ');
  const start = words.findIndex((word) => wordsOf(word)[0] === brand);
  if (start < 0) return undefined;
  const candidate = words.slice(start).join(' ');
  if (nameKey(name).startsWith(nameKey(candidate)) || kindIn(candidate)) return undefined;
  const text = fold(sections.map((section) => `${section.title ?? ''} ${section.text}`).join(' '));
  const strangers = (phrase: string): number =>
    wordsOf(phrase).filter((word) => word.length > 2 && /^\D/.test(word) && !text.includes(word)).length;
  return strangers(candidate) < strangers(name) + (isForeign ? 1 : 0) && (isForeign || /\d/.test(candidate))
    ? candidate
    : undefined;
}
