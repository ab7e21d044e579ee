import { once } from '../../shared/collections.js';
import { squeeze } from '../../shared/text.js';
import { headingOf } from '../headings.js';
import { replaceReferences } from '../section-references.js';
import { BROKEN_REFERENCE, FIELD_CODE } from './word-fields.js';

/** A title or narrative, as sanitised HTML and as plain text. */
export interface Passage {
  html: string;
  text: string;
}

export interface Rule {
  rule: string;
  message: string;
  hint: string;
  /** Given the HTML of all of a document's passages, makes the function that quotes the slips in one of them. */
  finder: (passages: string[], titles: string[]) => (passage: Passage) => string[];
}

const TAG = /<\/?(?:[abipu]|br|em|strong|su[bp]|span|div|font|h[1-6]|[ou]l|li|o:p)(?: [\w-]+=[^<>\n]{1,200})? ?\/?>/;
const MARKUP = new RegExp(String.raw`${TAG.source}|&(?:nbsp|amp|[lg]t|quot|#\d+);|\[if !support\w+\]`, 'gi');
/** "<take>" and "{name}". A comparison, as in "<LLN or >3", has a space or a digit beside its signs. */
const TEMPLATE = /<[\p{L}{][\p{L}\p{M}\s,./'’(){}-]{0,200}(?<!\s)>(?!\s?\d)|\{\p{L}[\p{L}\p{M}\s/()-]{1,80}\}/gu;
const EMPHASIS_END = /<\/(?:strong|em)>(?:<\/?(?:strong|em|u)>)*(?=[^\s<.,:;)])/g;
/** Other scripts join words, or particles to words, by rule. */
const LETTER = String.raw`[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}]`;
const WORD_BEFORE = new RegExp(`${LETTER}{2,}$`, 'u');
const WORD_AFTER = new RegExp(`^${LETTER}+`, 'u');
const WORDS = new RegExp(`${LETTER}+`, 'gu');

const template: Rule = {
  rule: 'publish-template-text',
  message: 'Choices or blanks of the template seem to be left in',
  hint: 'Keep the wording that applies, fill in the blanks, and remove the brackets.',
  finder:
    () =>
    ({ text }) =>
      text.includes('<') || text.includes('{')
        ? (text.match(TEMPLATE) ?? []).filter((found) => !found.match(MARKUP)).map(squeeze)
        : [],
};

const matchesOf =
  (pattern: RegExp): Rule['finder'] =>
  () =>
  ({ text }) =>
    (text.match(pattern) ?? []).map(squeeze);

const markup: Rule = {
  rule: 'publish-stray-markup',
  message: 'Readers will see markup as text',
  hint: 'Remove it. A title is plain text, and markup in a narrative must not be escaped.',
  finder: matchesOf(MARKUP),
};

const fieldCode: Rule = {
  rule: 'publish-field-code',
  message: 'Readers will see the code of a Word field',
  hint: 'Replace the field with its text. In Word, Ctrl+Shift+F9 does so.',
  finder: matchesOf(FIELD_CODE),
};

const brokenReference: Rule = {
  rule: 'publish-broken-reference',
  message: "Word's error message stands where a cross-reference should be",
  hint: 'Mend the cross-reference in Word, and export the text again.',
  // Word's message has an exclamation mark in every language. Few passages do, and the full search is slow.
  finder:
    () =>
    ({ text }) =>
      /[!！]/.test(text) ? (text.match(BROKEN_REFERENCE) ?? []).map(squeeze) : [],
};

const joinedWords: Rule = {
  rule: 'publish-joined-words',
  message: 'Words run together where bold or italic ends',
  hint: 'Add the space. If the approved text has it, check the tool that made the file.',
  finder(passages) {
    const vocabulary = once(() => new Set(passages.join(' ').toLowerCase().match(WORDS)));
    return ({ html }) =>
      [...html.matchAll(EMPHASIS_END)].flatMap(({ 0: tags, index }) => {
        const end = index + tags.length;
        const after = WORD_AFTER.exec(html.slice(end, end + 40))?.[0];
        const start = html.slice(Math.max(0, index - 40), index).replace(/(?:<\/(?:strong|em|u)>)+$/, '');
        const before = after && WORD_BEFORE.exec(start)?.[0];
        // Emphasis may stop short of the end of a real word, which the document is then likely to use elsewhere.
        return before && !vocabulary().has((before + after).toLowerCase()) ? [before + after] : [];
      });
  },
};

const depthOf = (number: string): number => number.split('.').length;

const missingSection: Rule = {
  rule: 'publish-missing-section',
  message: 'The text refers to a section that the document does not have',
  hint: 'Correct the number, add the section, or say which document is meant.',
  finder(passages, titles) {
    const numbers = titles.flatMap((title) => headingOf(title).number ?? []);
    // Numbers of another form than the document's own mean another document, as "4.4" does in a leaflet.
    const isOwnForm = (number: string): boolean =>
      numbers.filter((other) => depthOf(other) === depthOf(number)).length >= 2;
    // A heading may be a line of a narrative rather than a section of its own.
    const lineNumbers = once(
      () => new Set(passages.join('').match(/(?<=<(?:p|h\d|br|strong)\b[^>]{0,80}>\s{0,9})\d+(?:\.\d+)*/g)),
    );
    return ({ html }) => {
      const missing: string[] = [];
      replaceReferences(html, (number) => {
        if (!numbers.includes(number) && isOwnForm(number) && !lineNumbers().has(number)) missing.push(number);
        return number;
      });
      return missing;
    };
  },
};

export const RULES = [template, markup, fieldCode, brokenReference, missingSection, joinedWords];
