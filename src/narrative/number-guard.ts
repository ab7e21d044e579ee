// Markup that the page drops must not make a new number in silence: "1" and "2" in two kinds of span read as 12.
import { decodeHTML } from 'entities';
import type { Problem, Report } from '../fhir/findings.js';
import { withWordHyphens } from '../fhir/text.js';
import type { XmlElement } from '../fhir/xml-tree.js';
import { shorten, squeeze } from '../shared/text.js';
import { INLINE } from './elements.js';
import { type Format, PLAIN, type Run, type Wrapper } from './inline.js';
import type { Losses } from './losses.js';
import type { SafeNode } from './tree.js';

/** Digits of any script, with the signs that stand inside a number and any invisible characters. */
const NUMBER = /\p{N}(?:\p{Cf}*[.,'’·٫٬．，]?\p{Cf}*\p{N})+/gu;

export const numbersIn = (text: string): string[] => text.match(NUMBER) ?? [];

/** What the page shows, and what Word varies from one run of a number to the next. */
const LIKE_ELEMENTS = /^(span|font|a|b|strong|i|em|u|sup|sub|bdi|bdo|nobr|math|m[ino]|mtext|mrow|mstyle)$/;
const LIKE_ATTRIBUTES =
  /^(class|style|(xml:)?lang|xml:space|dir|color|size|face|data-contrast|w:rsid\w*|mathvariant|mathcolor)$/;
const LIKE_CLASSES = /^(|bold|italics|underline|SpellE|GramE|(Normal)?TextRun|(SCX[WOP]?|BCX)\d+|\w+V2Themed)$/;
const LIKE_STYLES =
  /^(|color|background(-color)?|font(-.*)?|letter-spacing|line-height|vertical-align|text-decoration.*|white-space.*|(margin|padding)(-.*)?|mso-(ansi|ascii|bidi|fareast|hansi|font|no-proof|bookmark|spacerun|theme|color).*)$/;
const WORD_BOOKMARK = /^(_[A-Za-z]+\d*|OLE_LINK\d+)$/;

/** The parts of a formula whose content stays on its line. */
export const FORMULA_ROW = /^(math|m[ino]|mtext|mrow|mstyle|mpadded|semantics)$/;

/** The markup of an element that the page drops, and that may mean something. */
export function droppedFrom({ name, attributes }: XmlElement): string[] {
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

/** An anchor takes no room, a formula's line goes on from the text, and anything else ends a number. */
function lineOf(node: SafeNode): string {
  if (typeof node === 'string') return node;
  if (FORMULA_ROW.test(node.tag))
    return node.attributes.display === 'block'
      ? '\n'
      : node.children
          .map(lineOf)
          .join('')
          .replace(/^ +| +$/g, '');
  return node.tag === 'span' && !node.children.length ? '' : '\n';
}

const textOf = ({ content }: Run): string => lineOf(content);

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
        const isAtFormula = [previous, index].some((at) => typeof runs[at]?.content !== 'string');
        const seam = isAtFormula
          ? { cause: 'the edge of a formula' }
          : seamOf(left, between, runs[index]?.format ?? PLAIN);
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

/** Word's line break, its end of a cell and the like, and a soft hyphen typed for a dash. A browser draws none as Word does. */
const UNDRAWN = /(?![\t\n\r])[\p{Cc}\xad]/gu;
const MAY_HIDE = /<!--|<\?|&shy|&#(0*(173|31)|x0*(ad|1f));|(?![\t\n\r])[\p{Cc}\xad]/iu;

/** What Word hides in a condition is a remark like any other. Its equations are shown, and its fields and fallbacks are not. */
function standsApart(remark: string): boolean {
  if (!/^<!--\s*(<!)?\[(end)?if/i.test(remark)) return false;
  return (
    !/<!\[endif\]\s*-->$/i.test(remark) || !/<\w/.test(remark) || /^[^\]]*(msEquation|supportFields)/i.test(remark)
  );
}

const staysOnLine = (name: string): boolean =>
  (INLINE.has(name) && !/^(br|hr|img|svg|su[pb]|q|r[pt])$/.test(name)) || /^m([ino]|text|row)$/.test(name);

/** Comments and processing instructions are not in the parsed narrative, and some characters are not drawn. */
export function reportRemarksInNumbers(xhtml: string, report: Report): void {
  if (!MAY_HIDE.test(xhtml)) return;
  // The invisible separator, which a number may hold.
  const mark = '\u2063';
  const text = decodeHTML(
    withWordHyphens(xhtml)
      .replace(/<!--[^]*?(-->|$)|<\?[^]*?(\?>|$)/g, (remark) => (standsApart(remark) ? ' ' : mark))
      .replace(/<\/?([\w:.-]+)[^<>]*>/g, (_, name: string) => (staysOnLine(name.toLowerCase()) ? '' : ' ')),
  ).replace(UNDRAWN, mark);
  const divided = [...text.matchAll(NUMBER)].find(([number]) => number.includes(mark));
  if (!divided) return;
  const offset = text.slice(0, divided.index).replaceAll(mark, '').length;
  report(
    problemOf({ cause: 'a comment, processing instruction or invisible character' }, text.replaceAll(mark, ''), offset),
  );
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
