// A browser orders digits, signs and Latin letters by their neighbours, so a change that cut through them, or stood
// next to them, would redraw 1/2 as 2/1. They are compared as wholes, and remember what came before them.
import type { Section } from '../../epi/model.js';
import type { Mark, Run } from '../../narrative/inline.js';
import { toText } from '../../narrative/reading.js';
import { element, fromHtml } from '../../narrative/tree.js';
import type { Token } from './model.js';

export type Direction = 'ltr' | 'rtl';

const RIGHT_TO_LEFT = /(?=\p{L})[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/u;
const HEBREW = /[\u0590-\u05ff\ufb1d-\ufb4f]/;

/** A right-to-left document can hold many Latin names and units, so a fifth of its letters is enough. */
export function directionOfText(sections: Section[]): Direction {
  if (!sections.some(({ title = '', html }) => RIGHT_TO_LEFT.test(title) || RIGHT_TO_LEFT.test(html))) return 'ltr';
  const letters = sections.flatMap(({ title = '', html }) => (title + toText(fromHtml(html))).match(/\p{L}/gu) ?? []);
  return letters.filter((letter) => RIGHT_TO_LEFT.test(letter)).length * 5 >= letters.length ? 'rtl' : 'ltr';
}

/** What `dir="auto"` comes to. */
export const directionOfStart = (text: string): Direction =>
  RIGHT_TO_LEFT.test(/\p{L}/u.exec(text)?.[0] ?? '') ? 'rtl' : 'ltr';

/** Whether an inline element orders its content apart from the text around it. */
export const turns = ({ tag, attributes: { dir } }: Mark, direction: Direction): boolean =>
  tag === 'bdi' || tag === 'bdo' || Boolean(dir && dir !== direction);

const textOf = (runs: Run[]): string =>
  runs.map(({ content }) => (typeof content === 'string' ? content : '')).join('');

/** Joins the tokens that must be drawn together to keep their order. */
export function keepOrder(tokens: Token[], direction: Direction): Token[] {
  const joined: Token[] = [];
  let [whole, script]: [Token | undefined, string] = [undefined, 'rtl'];
  for (const token of tokens) {
    const text = textOf(token.runs);
    const marks = token.runs[0]?.marks ?? [];
    const isTurned = token.runs.some((run) => run.marks.some((own) => turns(own, direction)));
    if (token.gap?.content === '\n') [whole, script] = [undefined, 'rtl'];
    const runsWithText = RIGHT_TO_LEFT.test(text) === (direction === 'rtl');
    const followsWhole = direction === 'ltr' && whole && /^\p{N}/u.test(text);
    if (runsWithText && !isTurned && !followsWhole) {
      [whole, script] = [undefined, HEBREW.test(text) ? 'rtl' : 'arabic'];
      joined.push(token);
      continue;
    }
    // Beside a number, an invisible direction mark decides the order.
    const key = token.key + (/\p{N}/u.test(text) ? text.replace(/[^\u061c\u200e\u200f]/g, '') : '');
    if (whole) {
      whole.key += `\x01${token.gap ? ' ' : ''}${key}`;
      whole.runs.push(...(token.gap ? [token.gap] : []), ...token.runs);
      continue;
    }
    const lead = {
      content: element('span', { class: `after-${direction === 'ltr' ? 'ltr' : script}` }),
      marks: marks.filter((own) => own.attributes.dir && !turns(own, direction)),
    };
    joined.push((whole = { ...token, key, runs: [...token.runs], lead }));
  }
  return joined;
}
