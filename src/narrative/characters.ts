import type { Content } from './content.js';
import { changesCase, type Format, styled, withLevel, withMark } from './inline.js';
import type { Losses } from './losses.js';
import { PRIVATE_USE, type SymbolFont, symbolFor, usualFontOf } from './symbol-fonts.js';
import { element } from './tree.js';

const UNKNOWN_SYMBOL = styled('unknown-symbol');
/** Text up to this share of its neighbour's size reads as an index when it is off the baseline. */
const SMALL = 0.87;
/** The capital of µ looks like M, which would turn µg into MG. */
const MICRO_UNIT = /([µμ]\p{L}*)/u;

const codeOf = (character: string): string =>
  `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;

/** The Unicode character that a character stands for in a font, or nothing. Any doubt is reported. */
export function readSymbol(
  character: string,
  font: SymbolFont | undefined,
  losses: Losses,
  before = '',
  after = '',
): string | undefined {
  if (font && character === '?') {
    losses.warn(
      'publish-lost-symbol',
      'A "?" is set in a symbol font, which usually means that a symbol was lost on export.',
      'Compare it with the approved text, and export symbols as Unicode.',
    );
  }
  const assumed = font ? undefined : usualFontOf(character, before, after);
  const symbol = symbolFor(character, font ?? assumed);
  if (assumed) {
    losses.warn(
      'publish-assumed-symbol',
      `The symbol-font character ${codeOf(character)} has no symbol font, and is shown as "${symbol}".`,
      'Compare it with the approved text, and replace it with the Unicode character.',
    );
  }
  if (!symbol) {
    losses.report({
      severity: 'error',
      rule: 'publish-unknown-symbol',
      message: `The symbol-font character ${codeOf(character)} has no known meaning, and is shown as \ufffd.`,
      hint: 'Replace it with the Unicode character.',
    });
  }
  return symbol;
}

function addLetters(text: string, format: Format, into: Content): void {
  if (!format.marks.some(changesCase)) return into.addRun(text, format);
  const asWritten = { ...format, marks: format.marks.filter((item) => !changesCase(item)) };
  text.split(MICRO_UNIT).forEach((part, index) => part && into.addRun(part, index % 2 ? asWritten : format));
}

function addLine(text: string, format: Format, into: Content, losses: Losses): void {
  if (!format.font && !PRIVATE_USE.test(text)) return addLetters(text, format, into);
  for (const { 0: character, index } of text.matchAll(/./gsu)) {
    const [before, after] = [text.slice(Math.max(0, index - 2), index), text.slice(index + 1, index + 4)];
    const symbol = readSymbol(character, format.font, losses, before, after);
    addLetters(symbol ?? '\ufffd', symbol ? format : withMark(format, UNKNOWN_SYMBOL), into);
  }
}

/** Adds a text node as the characters that a reader of the source saw. */
export function addText(text: string, inherited: Format, into: Content, losses: Losses): void {
  let format = inherited;
  if (/\S/.test(text)) {
    losses.noteText(text, format);
    // At the start of a line there is no neighbour yet, and only a footnote's mark is that short.
    const neighbour = into.textSize ?? (text.trim().length <= 2 ? 11 : 0);
    if (format.levelIfSmall && format.size < SMALL * neighbour)
      format = { ...format, marks: withLevel(format.marks, format.levelIfSmall) };
    else into.textSize = format.size;
  }
  if (!format.keepsLines || into.preformatted) return addLine(text, format, into, losses);
  text.split('\n').forEach((line, index) => {
    if (index) into.addRun(element('br'), format);
    addLine(line, format, into, losses);
  });
}
