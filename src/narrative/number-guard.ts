// Markup that the page drops must not make a new number in silence: "1" and "2" in two kinds of span read as 12.
import { decodeHTML } from 'entities';
import type { Problem, Report } from '../fhir/findings.js';
import type { XmlElement } from '../fhir/xml-tree.js';
import { shorten, squeeze } from '../shared/text.js';
import { type Format, PLAIN, type Run, type Wrapper } from './inline.js';
import type { Losses } from './losses.js';

/** Digits of any script, with the signs that stand inside a number and any invisible characters. */
const NUMBER = /\p{N}(?:\p{Cf}*[.,'’·٫٬．，]?\p{Cf}*\p{N})+/gu;

export const numbersIn = (text: string): string[] => text.match(NUMBER) ?? [];

/** What the page shows, and what Word varies from one run of a number to the next. */
const LIKE_ELEMENTS = /^(span|font|a|b|strong|i|em|u|sup|sub|bdi|bdo|nobr)$/;
const LIKE_ATTRIBUTES = /^(class|style|(xml:)?lang|xml:space|dir|color|size|face|data-contrast|w:rsid\w*)$/;
const LIKE_CLASSES = /^(|bold|italics|underline|SpellE|GramE|(Normal)?TextRun|(SCX[WOP]?|BCX)\d+|\w+V2Themed)$/;
const LIKE_STYLES =
  /^(|color|background(-color)?|font(-.*)?|letter-spacing|line-height|vertical-align|text-decoration.*|white-space.*|(margin|padding)(-.*)?|mso-(ansi|ascii|bidi|fareast|hansi|font|no-proof|bookmark|spacerun|theme|color).*)$/;
const WORD_BOOKMARK = /^(_[A-Za-z]+\d*|OLE_LINK\d+)$/;

function droppedFrom({ name, attributes }: XmlElement): string[] {
  const { class: classes = '', style = '' } = attributes;
  return [
    ...(LIKE_ELEMENTS.test(name.toLowerCase()) ? [] : [`<${name}>`]),
    ...classes.split(/\s+/).flatMap((word) => (LIKE_CLASSES.test(word) ? [] : `class="${word}"`)),
    ...Object.entries(attributes).flatMap(([key, value]) =>
      LIKE_ATTRIBUTES.test(key) || (/^(id|name)$/.test(key) && WORD_BOOKMARK.test(value)) ? [] : `${key}="${value}"`,
    ),
    ...style.split(';').flatMap((rule) => {
      const [property = '', value = ''] = rule.toLowerCase().split(':').map(squeeze);
      return LIKE_STYLES.test(property) ? [] : `${property}: ${value}`;
    }),
  ];
}

function wrappersOf({ wrapper }: Format): Wrapper[] {
  const all: Wrapper[] = [];
  for (let next = wrapper; next; next = next.outer) all.push(next);
  return all;
}

const inOnlyOne = <T>(first: T[], second: T[]): T[] => [
  ...first.filter((item) => !second.includes(item)),
  ...second.filter((item) => !first.includes(item)),
];

const tagsOf = ({ marks }: Format, wanted: RegExp): string =>
  marks.flatMap(({ tag }) => (wanted.test(tag) ? tag : [])).join();

interface Seam {
  cause: string;
  /** An unknown element may stand for anything, such as a dash or a fraction's bar. */
  needsGap?: boolean;
  isOnlyLooks?: boolean;
}

/** What the page loses between two pieces of a number. `between` is the markup there that holds no text. */
function seamOf(left: Format, between: Format[], right: Format): Seam | undefined {
  if (tagsOf(left, /^su[pb]$/) !== tagsOf(right, /^su[pb]$/)) return undefined;
  const [before, after] = [wrappersOf(left), wrappersOf(right)];
  const empty = between.flatMap(wrappersOf).filter((item) => !before.includes(item) && !after.includes(item));
  const unknown = [...inOnlyOne(before, after), ...empty].find(({ isUnknown }) => isUnknown);
  if (unknown) return { cause: `the element <${unknown.source.name}>`, needsGap: true };
  const dropped = (wrappers: Wrapper[]): string[] => wrappers.flatMap(({ source }) => droppedFrom(source));
  const onLeft = dropped(before.filter((item) => !after.includes(item)));
  const onRight = dropped(after.filter((item) => !before.includes(item)));
  const cause = inOnlyOne(onLeft, onRight)[0] ?? dropped(empty).find((item) => !onLeft.includes(item));
  if (cause) return { cause };
  if (tagsOf(left, /^s$/) !== tagsOf(right, /^s$/)) return { cause: 'strike-through' };
  if (left.colour !== right.colour || left.background !== right.background)
    return { cause: 'colour', isOnlyLooks: true };
  return Math.abs(left.size - right.size) > 1 ? { cause: 'type size', isOnlyLooks: true } : undefined;
}

/** An anchor takes no room, and any other leaf ends a number. */
const textOf = ({ content }: Run): string =>
  typeof content === 'string' ? content : content.tag === 'span' && !content.children.length ? '' : '\n';

/** The seams inside numbers, by the index of the run that follows each. */
function seamsIn(runs: Run[]): Map<number, Seam> {
  const seams = new Map<number, Seam>();
  const texts = runs.map(textOf);
  let numbers: RegExpExecArray[] | undefined;
  let [offset, previous, next] = [0, -1, 0];
  texts.forEach((text, index) => {
    if (!text) return;
    if (previous >= 0 && !/^[\s\p{L}]/u.test(text.replace(/^\ufeff/, ''))) {
      numbers ??= [...texts.join('').matchAll(NUMBER)];
      let number = numbers[next];
      while (number && number.index + number[0].length <= offset) number = numbers[++next];
      if (number && number.index < offset) {
        const [left = PLAIN, ...between] = runs.slice(previous, index).map(({ format = PLAIN }) => format);
        const seam = seamOf(left, between, runs[index]?.format ?? PLAIN);
        if (seam) seams.set(index, seam);
      }
    }
    offset += text.length;
    previous = index;
  });
  return seams;
}

function problemOf({ cause, isOnlyLooks }: Seam, text: string, offset: number): Problem {
  const result = squeeze(text.slice(Math.max(0, offset - 25), offset + 25)).toWellFormed();
  return {
    severity: isOnlyLooks ? 'warning' : 'error',
    rule: 'publish-joined-digits',
    message: `A number is divided by ${shorten(cause, 80)}, which may change its meaning. The page reads "${result}".`,
    hint: 'Compare it with the approved text. Write a number in one piece, and a sign between two numbers as a character.',
  };
}

/** Comments and processing instructions are not in the parsed narrative. Word's conditions have a check of their own. */
export function reportRemarksInNumbers(xhtml: string, report: Report): void {
  if (!/<!--|<\?/.test(xhtml)) return;
  // The invisible separator, which a number may hold.
  const mark = '\u2063';
  const text = decodeHTML(
    xhtml
      .replace(/<!--[^]*?(-->|$)|<\?[^]*?(\?>|$)/g, (remark) => (/^<!--\s*(<!)?\[(end)?if/i.test(remark) ? ' ' : mark))
      .replace(/<\/?([\w:.-]+)[^<>]*>/g, (_, name: string) =>
        /^(span|font|a|b|strong|i|em|u)$/i.test(name) ? '' : ' ',
      ),
  );
  const divided = [...text.matchAll(NUMBER)].find(([number]) => number.includes(mark));
  if (!divided) return;
  const offset = text.slice(0, divided.index).replaceAll(mark, '').length;
  report(problemOf({ cause: 'a comment or processing instruction' }, text.replaceAll(mark, ''), offset));
}

/** Reports each number that dropped markup runs through, and returns the runs to show. */
export function guardNumbers(runs: Run[], losses: Losses): Run[] {
  const seams = runs.length > 1 ? seamsIn(runs) : undefined;
  if (!seams?.size) return runs.filter(({ content }) => content);
  const texts = runs.map((run, index) => (seams.get(index)?.needsGap ? ' ' : '') + textOf(run));
  const whole = texts.join('');
  let offset = 0;
  return runs.flatMap((run, index) => {
    const seam = seams.get(index);
    if (seam) losses.say(problemOf(seam, whole, offset));
    offset += texts[index]?.length ?? 0;
    return seam?.needsGap ? [{ content: ' ', marks: [] }, run] : run.content ? run : [];
  });
}
