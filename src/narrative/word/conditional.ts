// Word hides what a browser cannot draw in <!--[if …]>…<![endif]-->, and may follow it with a fallback in
// <![if !…]>…<![endif]>. Tools that make XML of this turn the fallback's two marks into comments.
import { decodeHTML } from 'entities';
import type { Report } from '../../fhir/findings.js';
import { shorten, squeeze } from '../../shared/text.js';

const MARK = /<!--[^]*?(?:-->|$)|<!\[(?:if\s[^\]<]*|endif)\]>/gi;
const HIDDEN = /^<!--\s*\[if\s([^\]]*)\]>([^]*)<!\[endif\]\s*-->$/i;
const OPENS = /^<!(--\s*)?\[if\s/i;
const CLOSES = /^<!(--\s*(<!)?)?\[endif\]/i;
const PREFIXES =
  'xmlns:m="http://schemas.microsoft.com/office/2004/12/omml" xmlns:w="urn:schemas-microsoft-com:office:word" ' +
  'xmlns:o="urn:schemas-microsoft-com:office:office"';
/** Fields that Word draws from their code alone, and so stores no result for. */
const DRAWN_FIELD = /^(EQ|SYMBOL|MACROBUTTON|GOTOBUTTON)\b/i;

/** Word's settings and sheets are not text. */
const wordsIn = (markup: string): string =>
  squeeze(decodeHTML(markup.replace(/<(xml|style|script)\b[^]*?(<\/\1>|$)|<[^<>]*>/gi, ' ')));

export function reportFieldCode(code: string, report: Report): void {
  report({
    severity: DRAWN_FIELD.test(code) ? 'error' : 'warning',
    rule: 'publish-field-code',
    message: `The page does not show the Word field code "${shorten(code, 60)}".`,
    hint: 'Check that nothing is missing there, and replace the field with its text.',
  });
}

/** Where the fallback after a hidden part starts and ends. It may hold further conditions. */
function fallbackAfter(markup: string, marks: RegExpExecArray[], position: number): [number, number] | undefined {
  const [hidden, first] = [marks[position], marks[position + 1]];
  if (!hidden || !first || !/^<!(--\s*)?\[if\s+!/i.test(first[0]) || HIDDEN.test(first[0])) return undefined;
  if (!/^(\s|<\/?(span|o:\w+)\b[^<>]*>)*$/i.test(markup.slice(hidden.index + hidden[0].length, first.index)))
    return undefined;
  for (let [next, depth] = [position + 1, 0], mark; (mark = marks[next]) && next < position + 200; next++) {
    if (!HIDDEN.test(mark[0])) depth += Number(OPENS.test(mark[0])) - Number(CLOSES.test(mark[0]));
    if (!depth) return [first.index, mark.index + mark[0].length];
  }
  return undefined;
}

/** Puts each hidden equation in the place of its picture, and reports other hidden text that nothing stands for. */
export function resolveConditions(markup: string, report: Report): string {
  if (!/<!--\s*\[if\s/i.test(markup)) return markup;
  const marks = [...markup.matchAll(MARK)];
  let [resolved, done] = ['', 0];
  marks.forEach(({ 0: mark, index }, position) => {
    const [, condition = '', content = ''] = HIDDEN.exec(mark) ?? [];
    const words = index < done ? '' : wordsIn(content);
    if (!words) return;
    const end = index + mark.length;
    const [from, to] = fallbackAfter(markup, marks, position) ?? [end, end];
    const fallback = markup.slice(from, to).replace(MARK, '');
    if (wordsIn(fallback)) return;
    if (/msEquation/i.test(condition) && /<\w+:oMath/i.test(content)) {
      resolved += `${markup.slice(done, index)}<span ${PREFIXES}>${content}</span>${markup.slice(end, from)}`;
      done = to;
    } else if (/supportFields/i.test(condition)) {
      if (DRAWN_FIELD.test(words)) reportFieldCode(words, report);
    } else if (!/<(img|svg)\b/i.test(fallback))
      report({
        severity: 'error',
        rule: 'publish-conditional-text',
        message: `Word shows text that the page cannot, as it is inside a conditional comment: "${shorten(words, 80)}".`,
        hint: 'If it is approved text, move it out of its text box or shape into a paragraph. If not, delete it.',
      });
  });
  return resolved + markup.slice(done);
}
