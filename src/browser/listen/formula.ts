import type { Translate } from '../../site/strings.js';
import { signed } from './notation.js';
import { SIGNS } from './signs.js';

const SAYABLE = 'mi, mn, mo, mtext, mspace, mrow, mstyle, mpadded, mfrac, msqrt, msub, msup, msubsup';
const UNSAYABLE = `:not(${SAYABLE}, mphantom, mphantom *, mark), [linethickness^="0"], .overline`;

function say(node: Element, t: Translate): string {
  const bracketed = (text: string): string => `${t('listen.open')}, ${text}, ${t('listen.close')}`;
  const group = (text: string): string => (/\s/.test(text) ? bracketed(text) : text);
  const parts = [...node.children].map((child) => say(child, t));
  const [a = '', b = '', c = ''] = parts.map(group);
  const own = node.textContent?.trim() ?? '';
  const power = (value: string): string =>
    t(/\d|\p{L}/u.test(value) ? 'listen.power' : 'listen.superscript', { value });
  const sign = SIGNS[own];
  const forms: Record<string, string> = {
    mi: own,
    mn: own.replace(/^[-−]/, `${t('listen.minus')} `),
    mtext: own,
    mo: sign
      ? t(sign)
      : own === '('
        ? t('listen.open')
        : own === ')'
          ? t('listen.close')
          : signed(own.replace('\u2062', '×'), t),
    mphantom: '',
    mfrac: t('listen.fraction', { top: a, bottom: b }),
    msqrt: t('listen.root', { value: group(parts.join(' ')) }),
    msup: `${a} ${power(b)},`,
    msub: `${a} ${t('listen.subscript', { value: b })},`,
    msubsup: `${a} ${t('listen.subscript', { value: b })}, ${power(c)},`,
  };
  // What stands beside a fraction must not be heard as a part of it.
  const row = [...node.children].map((child, place) =>
    child.localName === 'mfrac' && parts.length > 1 ? bracketed(parts[place] ?? '') : parts[place],
  );
  const text = forms[node.localName] ?? row.filter(Boolean).join(' ');
  return node.matches('.struck') ? t('listen.struck', { text }) : text;
}

/** MathML in words. A layout that has none here, such as a matrix, is announced and not flattened. */
export const formulaInWords = (math: Element, t: Translate): string =>
  math.querySelector(UNSAYABLE) ? t('listen.formula') : say(math, t);
