// The one reading of narrative as plain text, for names, search, proofreading and headings.
import { squeeze } from '../shared/text.js';
import { isBlock, type SafeNode } from './tree.js';

const LEVEL = '0123456789+-−';
const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻';

/** A formula on one line, with the brackets that its layout stood for. */
function formulaText(node: SafeNode): string {
  if (typeof node === 'string') return node;
  if (/^m[inos]$|^mtext$/.test(node.tag)) return toText(node.children);
  const parts = node.children.filter((child) => typeof child !== 'string').map(formulaText);
  const term = (text = ''): string =>
    /^(\d+([.,]\d+)?|\p{L}+|[^]?)$/u.test(text.trim()) ? text.trim() : `(${text.trim()})`;
  const [base, first, second] = parts.map(term);
  switch (node.tag) {
    case 'mfrac':
      return parseFloat(node.attributes.linethickness ?? '') === 0 ? ` ${base}, ${first} ` : ` ${base}/${first} `;
    case 'msup':
    case 'mover':
      return `${base}^${first} `;
    case 'msub':
    case 'munder':
      return `${base}_${first} `;
    case 'msubsup':
    case 'munderover':
      return `${base}_${first}^${second} `;
    case 'msqrt':
      return `√${term(parts.join(''))} `;
    case 'mroot':
      return `${base}^(1/${first}) `;
    case 'mspace':
    case 'mphantom':
      return ' ';
    case 'mtable':
      return ` ${parts.join('; ')} `;
    default:
      return parts.length
        ? parts.join(node.tag === 'mtr' || node.tag === 'mmultiscripts' ? ' ' : '')
        : toText(node.children);
  }
}

function read(nodes: SafeNode[], raise: (text: string) => string): string {
  let text = '';
  // Kept apart, as looking at the end of `text` would copy it each time.
  let last = '';
  const add = (piece: string): void => void (text += last = piece);
  const visit = (node: SafeNode): void => {
    if (typeof node === 'string') add(node);
    else if (node.tag === 'math') add(formulaText(node));
    else if (node.tag === 'sup') add(raise(read(node.children, raise)));
    else if (node.tag === 'sub') {
      // B₁₂ is the word B12, but 10₂ is not 102.
      const lowered = read(node.children, raise);
      add(/^\p{Nd}/u.test(lowered) && /\p{Nd}/u.test(last.slice(-1)) ? `_${lowered} ` : lowered);
    } else {
      const isApart = node.tag === 'br' || node.tag === 'img' || isBlock(node);
      if (isApart) add('\n');
      node.children.forEach(visit);
      if (isApart) add('\n');
    }
  };
  nodes.forEach(visit);
  return text;
}

/** Plain text with a line for each block. Raised text is set apart, so that 10⁹ never reads 109. Released names rest on this form. */
export const toText = (nodes: SafeNode[]): string => read(nodes, (text) => `^${text} `);

function typeset(text: string): string {
  if (!/\p{Nd}/u.test(text)) return text;
  const signs = [...text].map((sign) => (sign.trim() ? RAISED[LEVEL.indexOf(sign)] : sign));
  return signs.every(Boolean) ? signs.join('') : `^(${text})`;
}

/** The same reading as lines to show to a reader, with raised numbers in raised characters. */
export const toLines = (nodes: SafeNode[]): string[] => read(nodes, typeset).split('\n').map(squeeze).filter(Boolean);

export const toLine = (nodes: SafeNode[]): string => toLines(nodes).join(' ');

/** A line as it would be typed where nothing can be raised, as in a title. Only for matching. */
export const levelled = (line: string): string =>
  line.replace(/\^\((.*?)\)/g, '$1').replace(/[⁰¹²³⁴-⁻]/g, (sign) => LEVEL.charAt(RAISED.indexOf(sign)));
