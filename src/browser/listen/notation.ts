// Puts raised and lowered text and fractions into words, since a voice would run 10⁹ together as 109.
import type { Translate } from '../../site/strings.js';
import { fractionInWords } from './signs.js';
import type { Speech } from './units.js';

export interface Run {
  text: string;
  level?: 'sup' | 'sub';
}

export interface Wording extends Speech {
  /** The marks that open a footnote in this document. */
  noteMarks: ReadonlySet<string>;
}

const RAISED = /[²³¹⁰ⁱ⁴-ⁿʰ-ʸˡ-ˣᴬ-ᵡᶜᶠᶻ]+/u;
const LOWERED = /[₀-ₜᵢ-ᵪ]+/u;
const SHIFTED = new RegExp(`(${RAISED.source}(?:[.,·]${RAISED.source})*|${LOWERED.source})`, 'u');
const LENGTH = /(?:^|[^\p{L}])(?:[kdcmµμn]?m|[сдмк]?м)$/u;
const UNIT = /(?:^|[^\p{L}])(?:[kdcmµμn]?(?:[mglLs]|mol)|min|h|d)$/u;
const SQUARE_METRE = /(?:[\d/] ?|(?:per|por|pro|par|pr\.) )[mм]$/;
const FRACTION_RANGE = /(\d*[¼-¾]|\d+) ?[-–] ?(\d*[¼-¾]|\d+)/g;
const TEN = /(?:^|[^\d.,]|(?:^|\D)[.,])10$/;

/** Text, with Unicode's raised and lowered characters as runs of their own. */
export const runsOf = (text: string): Run[] =>
  text
    .split(SHIFTED)
    .map((part, place): Run =>
      place % 2 ? { text: part.normalize('NFKC'), level: LOWERED.test(part) ? 'sub' : 'sup' } : { text: part },
    );

export const signed = (text: string, t: Translate): string => text.replace(/[-−–‑]/g, ` ${t('listen.minus')} `).trim();

/** Whatever is not plainly a power or a footnote is called a superscript, which is true of both. */
function raised(value: string, before: string, after: string, { t, noteMarks }: Wording): string {
  if (/^[®™©°ºª]$/.test(value) || (/\d$/.test(before) && /^(?:st|nd|rd|th|er|re|ère|ème)$/.test(value))) return value;
  const base = before.trimEnd();
  // A dose per area stays one, whatever footnotes there are. It is said with the other units.
  if (value === '2' && SQUARE_METRE.test(base)) return '²';
  const isMark = value.split(/, ?/).every((mark) => noteMarks.has(mark));
  const isNegative = /^[-−–‑] ?\d+$/.test(value);
  const isOnTen = TEN.test(base) && /^\+?\d+(?:[.,]\d+)?$/.test(value);
  const isArea = LENGTH.test(base) && /^[23]$/.test(value);
  const isPower = isNegative
    ? /\d$/.test(base) || UNIT.test(base)
    : (isOnTen && /[×x·*] ?10$/.test(base)) || (!isMark && (isArea || (isOnTen && value !== '1')));
  if (isPower) return ` ${t('listen.power', { value: signed(value, t) })}, `;
  const mayBeMore = isOnTen || isArea || /^\p{L}/u.test(after) || /(?:^|[^\p{L}])[A-Za-zχ]$/u.test(base);
  const isNote = /^[*†‡§¶#]+$/.test(value) || (isMark && !mayBeMore);
  return isNote
    ? `, ${t('listen.footnote', { value })}, `
    : ` ${t('listen.superscript', { value: signed(value, t) })}, `;
}

function merged(runs: Run[]): Run[] {
  const all: Run[] = [];
  for (const { text, level } of runs.filter((run) => run.text)) {
    const last = all.at(-1);
    const own = text.trim() ? level : undefined;
    if (last && last.level === own) last.text += text;
    else all.push({ text, level: own });
  }
  return all;
}

export function inWords(parts: Run[], wording: Wording): string {
  const { t } = wording;
  const runs = merged(parts);
  let said = '';
  for (let place = 0; place < runs.length; place++) {
    const [run, next, third] = runs.slice(place, place + 3) as [Run, Run?, Run?];
    const value = run.text.trim();
    if (run.level === 'sup' && third?.level === 'sub' && /^\s*[/⁄∕]\s*$/.test(next?.text ?? '')) {
      said += fractionInWords(said, value, third.text.trim(), t);
      place += 2;
    } else if (run.level === 'sup') said += raised(value, said, next?.text ?? '', wording);
    else if (run.level === 'sub') said += ` ${t('listen.subscript', { value })}, `;
    else said += run.text;
  }
  return said
    .replace(/(^|[ (])1\/2(?= ?[-–] ?[1-3] \p{L})/gu, '$1½')
    .replace(FRACTION_RANGE, (whole, from: string, to: string) =>
      // "1-½" is also a way to write one and a half.
      /^\d+$/.test(from) && !/^\d+[¼-¾]$/.test(to) ? whole : t('listen.range', { from, to }),
    )
    .replace(/[¼-¾⅐-⅞]|\d+⁄\d+/g, (sign, at: number, all: string) => {
      const [top = '', bottom = ''] = sign.normalize('NFKC').split('⁄');
      return fractionInWords(all.slice(0, at), top, bottom, t);
    })
    .replace(/[\u00ad\u200b]/g, '');
}
