import type { SectionText } from '../../epi/names.js';
import { distinct } from '../../shared/collections.js';
import { fold, releasedKey, releasedWords, squeeze } from '../helpers.js';
import { isSpecific, kindIn } from './vocabulary.js';

const SMPC_NAME_SECTION = '200000029792';
const LEAFLET_NAMING_SECTIONS = ['200000029895', '200000029905', '200000029913'];
const MAX_LINE_LENGTH = 160;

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
  const brand = releasedWords(lines[0] ?? '')[0];
  return lines.filter((line) => releasedWords(line)[0] === brand);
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
  const brand = releasedWords(name)[0];
  const words = squeeze(title).split(' ');
  const start = words.findIndex((word) => releasedWords(word)[0] === brand);
  if (start < 0) return undefined;
  const candidate = words.slice(start).join(' ');
  if (releasedKey(name).startsWith(releasedKey(candidate)) || kindIn(candidate)) return undefined;
  const text = fold(sections.map((section) => `${section.title ?? ''} ${section.text}`).join(' '));
  const strangers = (phrase: string): number =>
    releasedWords(phrase).filter((word) => word.length > 2 && /^\D/.test(word) && !text.includes(word)).length;
  return strangers(candidate) < strangers(name) + (isForeign ? 1 : 0) && (isForeign || /\d/.test(candidate))
    ? candidate
    : undefined;
}
