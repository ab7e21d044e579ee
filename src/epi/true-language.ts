// The language that a document is published in: the publisher's word, else that of its text, else its tag.
import type { Report } from '../fhir/findings.js';
import type { Bundle } from '../fhir/types.js';
import { directionOf, isUndetermined, nameOfLanguage } from '../shared/languages.js';
import type { Section } from './model.js';
import type { SectionText } from './names.js';
import { originTags } from './origin.js';
import { checkLanguage } from './text-language.js';

const WRONG_LANGUAGE = 'publish-wrong-language';
const UNCLEAR_LANGUAGE = 'publish-unclear-language';

const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Thaana}]/gu;
const countOf = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
const isRightToLeft = (text: string): boolean => {
  const count = countOf(text, RIGHT_TO_LEFT);
  return count > 0 && count * 2 > countOf(text, /\p{L}/gu);
};

const nameOf = (tag: string): string => nameOfLanguage(tag, ['en']);

/** Its script is all that is known of it, and that gives the page its direction. */
function undetermined(text: string): string {
  if (!isRightToLeft(text)) return 'und';
  return countOf(text, /\p{sc=Hebrew}/gu) > countOf(text, /\p{sc=Arabic}/gu) ? 'und-Hebr' : 'und-Arab';
}

/** Nothing if the tag stands. Headings are left out, because templates bring theirs in any language. */
export async function languageOfText(
  texts: SectionText[],
  tag: string,
  /** What tells the document from others in its file. */
  within: string,
  report: Report,
): Promise<string | undefined> {
  const text = texts.map((section) => section.text).join('\n');
  const verdict = await checkLanguage(text, tag);
  if (verdict.is === 'believed') return undefined;
  const finding = { severity: 'error' as const, path: ['language'] };
  if (verdict.is === 'other') {
    const { language } = verdict;
    report({
      ...finding,
      rule: WRONG_LANGUAGE,
      message: `The text is in ${nameOf(language)}, not ${nameOf(tag)} ("${tag}"), so it is published as "${language}".`,
      hint: `Set Composition.language to "${language}". If that is not its language, name the right one in the settings: ${settingFor(within, tag)}.`,
    });
    return language;
  }
  const { guess } = verdict;
  report({
    ...finding,
    rule: UNCLEAR_LANGUAGE,
    message: `The text is not in ${nameOf(tag)} ("${tag}"), and its language is unclear${guess ? ` (perhaps ${nameOf(guess)})` : ''}. It is published without one, and supersedes nothing.`,
    hint: `Correct Composition.language, or name its language in the settings: ${settingFor(within, guess ?? tag)}.`,
  });
  return undetermined(text);
}

/** Reading does not know the file's name, which `withPlace` puts in. */
const PLACE = 'FILE';
const settingFor = (within: string, tag: string): string => `"languages": { "${PLACE}${within}": "${tag}" }`;

export const isLanguageFinding = ({ rule }: { rule: string }): boolean =>
  rule === WRONG_LANGUAGE || rule === UNCLEAR_LANGUAGE;

export const withPlace = (hint: string, place: string): string =>
  hint.replace(`"${PLACE}`, () => JSON.stringify(place).slice(0, -1));

/** A copy that states its language. Its tags keep what it said before, so that it is still the same document when read again. */
export function inLanguage(bundle: Bundle, language: string, tagged: string): Bundle {
  const tags = originTags({ tagged, language: isUndetermined(language) ? undefined : language });
  return {
    ...bundle,
    meta: { ...bundle.meta, tag: [...(bundle.meta?.tag ?? []), ...tags] },
    language,
    entry: bundle.entry?.map((entry) =>
      entry.resource?.resourceType === 'Composition' ? { ...entry, resource: { ...entry.resource, language } } : entry,
    ),
  };
}

/** Turns each section that runs against its page, unless its markup has a say. `texts` has one for each section. */
export function directSections(sections: Section[], texts: SectionText[], language: string): void {
  for (const [index, section] of sections.entries()) {
    const text = texts[index]?.text ?? '';
    const direction = isRightToLeft(text) ? 'rtl' : 'ltr';
    if (direction === directionOf(language) || /<[^>]*\sdir="/.test(section.html)) continue;
    // A few Latin words, such as a name or a dose, are at home in a right-to-left text.
    if (direction === 'rtl' || (!countOf(text, RIGHT_TO_LEFT) && countOf(text, /\p{L}{3,}/gu) >= 8))
      section.html = `<div dir="${direction}">${section.html}</div>`;
  }
}
