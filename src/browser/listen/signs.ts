// Puts signs into words, since voices skip them or give two signs one sound. A sign that may mean something else stays.
import { replaceWhere, textBefore } from '../../shared/look-behind.js';
import type { StringKey } from '../../site/strings.js';
import { DIVISOR, divisorsInWords, NUMBER, PLAIN_UNIT, quantityInWords, type Speech, UNIT, valueOf } from './units.js';

export const SIGNS: Record<string, StringKey> = {
  '<': 'listen.less',
  '>': 'listen.greater',
  '≤': 'listen.atMost',
  '≥': 'listen.atLeast',
  '±': 'listen.plusMinus',
  '×': 'listen.times',
  '≈': 'listen.about',
  '−': 'listen.minus',
};
const SPELLINGS: [RegExp, string][] = [
  [/[＜˂]/g, '<'],
  [/[＞˃]/g, '>'],
  [/[≦⩽]|<\u0332|< ?\/? ?=(?!>)/g, '≤'],
  [/[≧⩾]|>\u0332|> ?\/? ?=/g, '≥'],
  [/\+ ?\/ ?[-–−]/g, '±'],
  [/[‐‑]/g, '-'],
  [/‒/g, '–'],
  [/(\d)°(?= ?[-–] ?\d+ ?°[CF])/g, '$1'],
  [/(\d)-(?=(?:mg|m[lL])\b)/g, '$1 '],
  [/(\d ?[mµμ])M\b/g, '$1mol/l'],
  [/((?:^|[ (])\d+(?:[.,]\d+)? ?)x(?= ?\d)/g, '$1×'],
  [/(^|\(|\p{L} )~(?= ?\d)/gu, '$1≈'],
];

const pattern = (source: string): RegExp => new RegExp(source, 'gu');
/** Not inside a name, a code or another number. Japanese has no spaces to tell by. */
const isStart = (before: string): boolean =>
  !/(?:[\p{sc=Latn}\p{sc=Cyrl}\p{sc=Grek}\p{Nd}]|\p{Nd}[.,٫])$/u.test(before);
const RANGE = pattern(
  String.raw`([-–−+]?)(${NUMBER})( ?${UNIT}(?:${DIVISOR})*)?( ?[-–—−~～〜] ?)([-–−+]?)(${NUMBER})(?![.,:/]?\p{Nd}| ?[-–] ?\d)( ?${UNIT}(?:${DIVISOR})*)?`,
);
const opensRange = (found: RegExpExecArray): boolean =>
  isStart(textBefore(found)) && !/(?:\/|\d:|[\p{L}\d][-–])$/u.test(textBefore(found));
const opensValue = (found: RegExpExecArray): boolean => /(?:^|[ ([=<>≤≥≈;:])$/.test(textBefore(found));
const DASHED = pattern(String.raw`[-–−] ?(?=(${NUMBER}) ?(${UNIT})?)`);
const QUANTITY = pattern(String.raw`(?:(${NUMBER}) ?(${UNIT})|(${PLAIN_UNIT}))((?:${DIVISOR})*)|((?:${DIVISOR})+)`);
function opensQuantity(found: RegExpExecArray): boolean {
  const { 1: number, 5: divisorsAlone } = found;
  const before = textBefore(found);
  if (divisorsAlone) return /\d,? ?\p{L}*$/u.test(before) && !/\d$/.test(before);
  return isStart(before) || (number !== undefined && /\dx$/.test(before));
}
/** After these a number is a name: "Day 1 - 5 mg" is no range, and "phase 1/2" no half. */
const LABEL =
  /(?:^|[^\p{L}])(?:day|d[ií]a|dag|tag|jour|giorno|päivä|päev|de[nň]|dan|dzień|diena|ziua|dagur|lá|jum|ден|ημέρα|اليوم|week|semana|semaine|settimana|woche|u[gk]e|vecka|viikko|týden|tydzień|month|mes|mois|monat|step|paso|passo|étape|schritt|stap|trinn?|steg|vaihe|krok|korak|стъпка|βήμα|cycle|ciclo|zyklus|phase|f[aá][sz][ea]|grade?|grado|type?|tipo|table|tabla|tabelle|figur[ea]?|dose|dosis) $/iu;
const AGE = /(?:^|[^\p{L}])(?:[aâ]ge[ds]?|edad|idade|età|alter|alder|ålder|leeftijd|wiek) $/iu;
/** A telephone number, or a code with its name. */
const CODE =
  /(?:\+ ?\d[\d ()/.–-]*|\d{2}\)? |(?:^|[^\p{L}])(?:t[eéf]l\p{L}*|tlf|phone|fax|puh|sími|тел|τηλ|n[or°º]|ndc|lot|batch)[.: ]+[\d ()/-]*)$/iu;
const isTemperature = (unit = ''): boolean => /[°º˚℃℉]/.test(unit);

function rangesInWords(text: string, { t }: Speech): string {
  return replaceWhere(
    text,
    RANGE,
    opensRange,
    (
      whole: string,
      ...found: [string, string, string | undefined, string, string, string, string | undefined, number]
    ) => {
      const [firstSign, from, firstUnit = '', dash, sign, to, unit = '', at] = found;
      const [before, after] = [text.slice(0, at), text.slice(at + whole.length)];
      const isBullet = !before && /[-–]/.test(firstSign) && !sign && !isTemperature(unit);
      const isNegative = (mark: string): boolean => /[-–−]/.test(mark);
      const startsBelowZero = isNegative(firstSign) && !isBullet;
      const rises = startsBelowZero || valueOf(from) < valueOf(to);
      const isSpaced = dash.length > 1;
      const isDoubtful =
        [from, to].some((number) => /^0\d/.test(number)) ||
        /\d ?[-–] ?$/.test(before) ||
        (firstUnit && !unit.trim().startsWith(firstUnit.trim())) ||
        (isSpaced && (LABEL.test(before) || (unit && AGE.test(before)))) ||
        // A power that has lost its raising.
        (from === '10' && !unit && /× ?$/.test(before)) ||
        (isSpaced && dash.includes('−') && !isTemperature(unit));
      // Postcodes and telephone numbers have this shape, and nothing after them that is counted.
      const isCounted =
        to.length - from.length < 2 &&
        (/^ ?[\p{Ll}\p{Lo}]/u.test(after) || /\($/.test(before) || /^\d+0 \d+0$/.test(`${from} ${to}`));
      const isLong = dash.includes('-') && /^\d{3,}$/.test(to) && !isCounted;
      const isInterval = /[([]$/.test(before) && /^[)\]]/.test(after);
      const isCode = !unit && (isLong || (!isInterval && CODE.test(before)) || (firstSign === '+' && !sign));
      if (isDoubtful || isCode || !(rises || isTemperature(unit))) return whole;
      return t('listen.range', {
        from: `${startsBelowZero ? '−' : isBullet ? '' : firstSign}${from}${firstUnit}`,
        to: `${isNegative(sign) ? '−' : sign}${to}${unit}`,
      });
    },
  );
}

/** A dash is also a bullet and a separator, so it is a minus only where a value may well be negative. */
const withMinusSigns = (text: string): string =>
  replaceWhere(text, DASHED, opensValue, (dash, number: string, unit: string | undefined, at: number) => {
    const before = text.slice(0, at);
    const isMeasured = unit === '%' || (!unit && /[.,]/.test(number));
    if (/\d $/.test(before)) return dash;
    // A word as short as "at" or "de" leads to a value, and not to a separator.
    const isLedTo = /(?:^|\s)\p{Ll}{1,3} $/u.test(before) && (isTemperature(unit) || /[.,]/.test(number));
    const isAttached = dash.length === 1 && (isTemperature(unit) || !/\p{L}/u.test(text) || (at > 0 && isMeasured));
    const isMinus = isLedTo || isAttached || /[([=<>≤≥≈] ?$/.test(before) || (at > 0 && dash.startsWith('−'));
    return isMinus ? '−' : dash;
  });

const slashesInWords = (text: string, { t }: Speech): string =>
  text
    .replace(
      /([<>≤≥] ?)1 ?\/ ?(1(?:[ .,]?0)+)(?![\d/])/g,
      (_, sign: string, bottom: string) => sign + t('listen.fraction', { top: 1, bottom }),
    )
    .replace(/(^|[ (])(1\/[24]|3\/4)(?= \p{L})/gu, (whole, lead: string, written: string, at: number, all: string) => {
      const before = all.slice(0, at) + lead;
      if (LABEL.test(before) || CODE.test(before)) return whole;
      return lead + fractionInWords(before, written.charAt(0), written.charAt(2), t);
    });

export const fractionInWords = (before: string, top: string, bottom: string, t: Speech['t']): string =>
  `${/\d\s?$/.test(before) ? ` ${t('listen.plus')}` : ''} ${top === '1' && bottom === '2' ? t('listen.half') : `${t('listen.fraction', { top, bottom })},`} `;

/** Angle brackets also enclose text and make arrows, so they compare only beside a value. */
function compares(sign: string, before: string, after: string): boolean {
  if (sign === '>' && (/[-=–>]$/.test(before) || (/<[^<>]*\p{L}$/u.test(before) && !/^ ?\d/.test(after)))) return false;
  if (sign === '<' && /^[^<>]*\p{L}>(?! ?\d)/u.test(after)) return false;
  return (
    /^ ?(?:[−+]?[.,]?\p{N}|\p{Lu}{3}\b)/u.test(after) ||
    (before.trim() !== '' && sign === '<' && /^ /.test(after)) ||
    new RegExp(String.raw`\d ?(?:${UNIT})? $`, 'u').test(before)
  );
}

export function signsInWords(line: string, speech: Speech): string {
  const { t } = speech;
  const spelt = SPELLINGS.reduce(
    (text, [spelling, sign]) => text.replace(spelling, sign),
    line.replace(/\s+/g, ' ').trim(),
  );
  const half = t('listen.half');
  const signed = slashesInWords(withMinusSigns(rangesInWords(spelt, speech)), speech)
    .replace(
      /(\d)\^([-−]?\d+)/g,
      (_, digit: string, value: string) => `${digit} ${t('listen.power', { value: value.replace('-', '−') })}, `,
    )
    .replace(/[<>≤≥±×≈−]/g, (sign, at: number, all: string) => {
      const [before, after] = [all.slice(0, at), all.slice(at + 1)];
      const key = SIGNS[sign];
      // A true minus sign also serves as a bullet, or as the hyphen in a name.
      const isMeant = /[<>]/.test(sign)
        ? after.trim().startsWith(half) || compares(sign, before, after)
        : sign !== '−' || (!/\p{sc=Latn}$/u.test(before) && (/^\p{Nd}/u.test(after) || /\d $/.test(before)));
      return key && isMeant ? ` ${t(key)} ` : sign;
    });
  return replaceWhere(
    signed,
    QUANTITY,
    opensQuantity,
    (_, number?: string, unit?: string, plain?: string, divisors?: string, alone?: string) =>
      alone
        ? divisorsInWords(alone, speech)
        : quantityInWords(number ?? '', unit ?? plain ?? '', speech) + divisorsInWords(divisors ?? '', speech),
  );
}
