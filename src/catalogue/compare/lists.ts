// Where words stand in a list is part of what they say: their step's number, their item, and the lead-in above it.
import { element, hasTag, type SafeElement, type SafeNode } from '../../narrative/tree.js';
import { listNumber, NUMBERED } from '../../shared/list-numbers.js';
import type { Block, Token } from './model.js';
import { keyOfTokens } from './tokens.js';

/** The class of an item whose old and new numbers are written out in place of its marker. */
export const RENUMBERED = 'renumbered';

const UNNUMBERED = /\b(?:unlist|disc|circle|square)\b/;
const TYPED_MARKER = /^(?:[-*•·●○▪■□◦‣➢►✓] |[•●○▪■◦]|\(?(?:\d{1,2}|[a-z])[.)] )/;

export const isList = (block: { tag: string } | undefined): boolean => block?.tag === 'ul' || block?.tag === 'ol';
const hasClass = ({ attributes }: Block, name: string): boolean => Boolean(attributes.class?.includes(name));

/** Removed items stay in the list, so every item carries the number that it has in its own version. */
export function numberItems({ tag, attributes }: SafeElement, items: Block[]): void {
  const counted = items.filter((item) => !hasClass(item, 'uncounted'));
  const step = 'reversed' in attributes ? -1 : 1;
  let next = Number(attributes.start ?? (step < 0 ? counted.length : 1));
  for (const item of counted) {
    const value = Number(item.attributes.value ?? next);
    next = value + step;
    const style = [item.attributes.class, attributes.class].find(
      (names = '') => NUMBERED.test(names) || UNNUMBERED.test(names),
    );
    if (style ? !NUMBERED.test(style) : tag !== 'ol') continue;
    item.attributes.value = String(value);
    item.number = listNumber(value, style ?? '');
  }
}

/** Converters cut one list into several. The items keep their own numbers, so nothing is lost by joining them. */
export const continuesList = (first: Block, second: Block): boolean =>
  isList(first) && first.sort === second.sort && hasClass(first, 'unlist') === hasClass(second, 'unlist');

/** Opens an item's content with its old and new number. */
export function withNumbers(before: Block, after: Block, content: SafeNode[]): SafeNode[] {
  const numbers = [
    ...(before.number ? [element('del', {}, [before.number])] : []),
    ...(after.number ? [element('ins', {}, [after.number])] : []),
    ' ',
  ];
  const [first, ...rest] = content;
  return typeof first === 'object' && hasTag(first, 'p')
    ? [{ ...first, children: [...numbers, ...first.children] }, ...rest]
    : [element('p', {}, numbers), ...content];
}

const lastSentence = (tokens: Token[]): Token[] =>
  tokens.slice(tokens.slice(0, -1).findLastIndex(({ key }) => /^[.!?。]\0/.test(key)) + 1);

export const withLeadIns = (blocks: Block[]): Block[] =>
  blocks.map((block, index) => {
    if (!isList(block)) return block;
    const sentence = lastSentence(blocks[index - 1]?.tokens ?? []);
    return { ...block, leadIn: sentence.map(({ key }) => key).join() };
  });

/** For each token, whether it belongs to an item whose bullet or number was typed. */
function inTypedItems(tokens: Token[]): boolean[] {
  let isItem = false;
  return tokens.map(({ gap }, index) => {
    if (!isItem && (!index || gap?.content === '\n')) {
      const start = tokens.slice(index, index + 4).map((own) => (own.gap ? ' ' : '') + own.key.replace(/\0.*/s, ''));
      isItem = TYPED_MARKER.test(start.join('').trimStart());
    }
    return isItem;
  });
}

/** Equal for the same words in the same items, wherever their paragraphs break. */
export const flowKey = (blocks: Block[]): string => blocks.map(flowOf).filter(Boolean).join('\x01 ');

function flowOf(block: Block): string {
  const { sort, tokens, children, lists, number = '' } = block;
  if (sort === 'text' && tokens) {
    const typed = inTypedItems(tokens);
    return keyOfTokens(
      tokens.map((token, index) => ({ ...token, key: `${token.key}\0${Math.max(lists, 1)}${typed[index]}` })),
    );
  }
  if (sort === 'blockquote') return flowKey(children);
  // Word's lists have their markers in the text, like paragraphs that are typed as a list.
  if (sort === 'ul' && hasClass(block, 'typed-markers') && children.every((item) => item.sort === 'li'))
    return flowKey(children.flatMap((item) => item.children));
  return isList(block) || block.tag === 'li' ? `${number}${sort}(${flowKey(children)})` : block.key;
}
