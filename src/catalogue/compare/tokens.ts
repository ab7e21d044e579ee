import { type Mark, mark, type Run } from '../../narrative/inline.js';
import { isBlock, type SafeNode, toHtml } from '../../narrative/tree.js';
import { UNSPACED } from '../../shared/text.js';

/** A word, a number, a sign or a figure. */
export interface Token {
  /** Equal for tokens that mean the same. */
  key: string;
  /** Several, when emphasis changes within a word. */
  runs: Run[];
  /** The space or line break before it. */
  gap?: Run;
}

/** A number keeps its separators, so that 2.5 to 25 is one change. Unspaced scripts go character by character. */
const TOKEN = new RegExp(
  String.raw`\s+|\d+(?:[.,]\d+)*|(?:(?![${UNSPACED}])[\p{L}\p{M}\u00ad\u200c\u200d])+|[^]\p{M}*`,
  'gu',
);
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\ufeff]/g;
const DECORATIVE = new Set(['strong', 'em', 'u', 'code', 'abbr', 'q', 'span', 'a', 'bdo', 'ruby']);
const FORMULA = 'math';

/** Raised, lowered and struck text means something else. Underlining does so only under a sign: an underlined > is ≥. */
const meaningOf = (marks: Mark[]): string => marks.map(({ tag }) => (DECORATIVE.has(tag) ? '' : tag)).join('');

function runsOf(nodes: SafeNode[], marks: Mark[], runs: Run[] = []): Run[] {
  for (const node of nodes) {
    if (
      typeof node === 'string' ||
      node.tag === 'img' ||
      node.tag === FORMULA ||
      node.attributes.class === 'figure-missing'
    )
      runs.push({ content: node, marks });
    else if (node.tag === 'br') runs.push({ content: '\n', marks: [] });
    else if (isBlock(node)) {
      runs.push({ content: ' ', marks: [] });
      runsOf(node.children, marks, runs).push({ content: ' ', marks: [] });
    } else {
      // Link targets and links within the page belong to the document's own page.
      const isLocal = 'id' in node.attributes || node.attributes.href?.startsWith('#');
      runsOf(node.children, isLocal ? marks : [...marks, mark(node.tag, node.attributes)], runs);
    }
  }
  return runs;
}

/** Cuts content into tokens, taking no notice of where its elements begin and end unless they have meaning. */
export function tokensOf(nodes: SafeNode[]): Token[] {
  const tokens: Token[] = [];
  let gap: Run | undefined;
  const add = (key: string, runs: Run[]): void => {
    tokens.push({ key, runs, gap: tokens.length ? gap : undefined });
    gap = undefined;
  };
  let pending: { content: string; marks: Mark[] }[] = [];
  const flush = (): void => {
    const meaning = meaningOf(pending[0]?.marks ?? []);
    let [index, used] = [0, 0];
    for (const text of pending
      .map(({ content }) => content)
      .join('')
      .match(TOKEN) ?? []) {
      const runs: Run[] = [];
      for (let needed = text.length; needed > 0;) {
        const { content, marks } = pending[index] ?? { content: text, marks: [] };
        const piece = content.slice(used, used + needed);
        runs.push({ content: piece, marks });
        [needed, used] = [needed - piece.length, used + piece.length];
        if (used >= content.length) [index, used] = [index + 1, 0];
      }
      const visible = text
        .replace(INVISIBLE, '')
        .normalize('NFC')
        .replace('μ', 'µ')
        .replace(/[\u2010\u2011]/, '-');
      const isUnderlinedSign = /^[<>+=]$/.test(text) && runs[0]?.marks.some(({ tag }) => tag === 'u');
      if (visible.trim()) add(`${visible}\0${meaning}${isUnderlinedSign ? 'u' : ''}`, runs);
      else if (visible) gap = { content: text.includes('\n') ? '\n' : text.charAt(0), marks: runs[0]?.marks ?? [] };
    }
    pending = [];
  };
  for (const { content, marks } of runsOf(nodes, [])) {
    if (typeof content !== 'string' || meaningOf(marks) !== meaningOf(pending[0]?.marks ?? marks)) flush();
    if (typeof content === 'string') pending.push({ content, marks });
    else add(content.tag === 'img' ? `\0${content.attributes.src}` : `\0${toHtml([content])}`, [{ content, marks }]);
  }
  flush();
  return tokens;
}

/** Equal for content that reads the same, spaces included. */
export const keyOfTokens = (tokens: Token[]): string =>
  tokens.map(({ key, gap }) => (gap ? ` ${key}` : key)).join('\x01');

export const vocabularyOf = (tokens: Token[]): Set<string> => new Set(tokens.map(({ key }) => key.toLowerCase()));
