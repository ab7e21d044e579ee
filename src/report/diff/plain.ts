// Sanitised narrative as plain text, with signs for the meaning that its markup carried.
import { RENUMBERED } from '../../catalogue/compare/lists.js';
import { traitsOf } from '../../catalogue/compare/meaning.js';
import { isBlock, type SafeElement, type SafeNode } from '../../narrative/tree.js';
import { listNumber, NUMBERED } from '../../shared/list-numbers.js';
import { formulaText } from './formula.js';

// Private-use characters, which sanitised text never holds.
export const [OPEN_INS, CLOSE_INS, OPEN_DEL, CLOSE_DEL] = ['\ue000', '\ue001', '\ue002', '\ue003'];
/** Opens a line of a list, once for each level. */
export const LEVEL = '\ue004';
const WRAPPERS: Record<string, [string, string]> = {
  ins: [OPEN_INS, CLOSE_INS],
  del: [OPEN_DEL, CLOSE_DEL],
  sup: ['^(', ')'],
  sub: ['_(', ')'],
  s: ['~~', '~~'],
};
const MERGED = '[merged] | ';
/** As in a browser. */
const MAX_COLUMNS = 1000;

interface Place {
  inRow?: boolean;
  lists: SafeElement[];
  /** For each column of the table, how many more rows its cell covers. */
  covered: number[];
  /** What the blocks around the text say of it. */
  notes: string[];
}

function notesOf(node: SafeElement): string[] {
  const { tag, attributes } = node;
  const direction = tag === 'bdo' ? `forced ${attributes.dir}` : attributes.dir !== 'rtl' && attributes.dir;
  const traits = traitsOf(node).filter((name) => !NUMBERED.test(name) && !/^(after-|figure-missing)/.test(name));
  return direction ? [...traits, direction] : traits;
}

const noted = (notes: string[], text: string): string => (notes.length ? `[${notes.join(', ')}: ${text}]` : text);

function markerOf({ attributes: { value, class: own } }: SafeElement, lists: SafeElement[]): string {
  const sign = value ? listNumber(Number(value), `${own} ${lists.at(-1)?.attributes.class}`) : '•';
  return `${'› '.repeat(Math.max(0, lists.length - 1))}${own?.includes(RENUMBERED) ? '' : `${sign} `}`;
}

/** Every column has an entry, so that a value can be counted off against the heading. */
function rowText({ children }: SafeElement, place: Place): string {
  const { covered } = place;
  let [text, column] = ['', 0];
  for (const cell of children) {
    if (typeof cell === 'string') continue;
    for (; (covered[column] ?? 0) > 0; column++) text += MERGED;
    const width = Math.min(Math.max(1, Number(cell.attributes.colspan ?? 1)), MAX_COLUMNS);
    text += `${noted(notesOf(cell), plainText(cell.children, { ...place, inRow: true, notes: [] }))} | ${MERGED.repeat(width - 1)}`;
    for (const end = column + width; column < end; column++) covered[column] = Number(cell.attributes.rowspan ?? 1);
  }
  for (; (covered[column] ?? 0) > 0; column++) text += MERGED;
  covered.forEach((rows, index) => (covered[index] = rows - 1));
  return `| ${text}`;
}

function blockText(node: SafeElement, outer: Place): string {
  const { tag, children } = node;
  const place = {
    ...outer,
    notes: [...outer.notes, ...notesOf(node)],
    ...(tag === 'table' && { covered: [] }),
    ...(/^[ou]l$/.test(tag) && { lists: [...outer.lists, node] }),
  };
  const inner = tag === 'tr' ? rowText(node, place) : plainText(children, place).trim();
  const text = tag === 'tr' || !children.some(isBlock) ? noted(place.notes, inner) : inner;
  const edge = outer.inRow ? ' ' : '\n';
  if (tag !== 'li') return edge + text + edge;
  const item = markerOf(node, outer.lists) + text.replace(/^\ue004+/, '\n$&');
  return edge + (outer.inRow ? item : item.replace(/^(?=.)/gm, LEVEL)) + edge;
}

/** A line for each paragraph, item and row. */
export function plainText(nodes: SafeNode[], place: Place = { lists: [], covered: [], notes: [] }): string {
  return nodes
    .map((node) => {
      if (typeof node === 'string') return node;
      const { tag, attributes, children } = node;
      if (tag === 'br') return ' ';
      if (tag === 'math') return formulaText(node);
      if (tag === 'img') return noted(notesOf(node), `[figure ${attributes.src?.slice(0, 8)}]`);
      if (isBlock(node)) return blockText(node, place);
      const text = plainText(children, place);
      if (tag === 'u') return text.replace(/[<>+=]/g, '$&\u0332');
      const [open, close] = WRAPPERS[tag] ?? ['', ''];
      return noted(notesOf(node), open + text + close);
    })
    .join('');
}
