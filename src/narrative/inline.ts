import type { Meaning } from './style.js';
import type { SymbolFont } from './symbol-fonts.js';
import { element, openingTag, type SafeElement, type SafeNode } from './tree.js';

/** An inline element that applies to a run of text. */
export interface Mark {
  tag: string;
  attributes: Record<string, string>;
  /** Equal for marks that look the same. */
  key: string;
}

/** What text inherits from the elements around it. */
export interface Format {
  /** Outermost first. */
  marks: Mark[];
  font?: SymbolFont;
  preformatted?: boolean;
}

/** Text or a leaf (an image, a line break, an anchor), with its marks. */
export interface Run {
  content: SafeNode;
  marks: Mark[];
}

export const mark = (tag: string, attributes: Record<string, string> = {}): Mark => ({
  tag,
  attributes,
  key: openingTag({ tag, attributes }),
});

const SWITCHES = [
  ['bold', mark('strong')],
  ['italic', mark('em')],
  ['underline', mark('u')],
  ['strike', mark('s')],
  ['shaded', mark('span', { class: 'shaded' })],
] as const;

export function withMark(format: Format, added: Mark): Format {
  // HTML cannot nest links.
  const kept = added.tag === 'a' ? format.marks.filter(({ tag }) => tag !== 'a') : format.marks;
  return kept.at(-1)?.key === added.key ? format : { ...format, marks: [...kept, added] };
}

export function withMeaning(format: Format, meaning: Meaning): Format {
  let next = format;
  for (const [name, switched] of SWITCHES) {
    const wanted = meaning[name];
    if (wanted === undefined || wanted === next.marks.includes(switched)) continue;
    next = { ...next, marks: wanted ? [...next.marks, switched] : next.marks.filter((item) => item !== switched) };
  }
  if (meaning.level && next.marks.findLast(({ tag }) => tag === 'sup' || tag === 'sub')?.tag !== meaning.level) {
    next = withMark(next, mark(meaning.level));
  }
  return meaning.font ? { ...next, font: meaning.font === 'text' ? undefined : meaning.font } : next;
}

/** Nests runs into the fewest elements, whatever span boundaries the source had. */
export function nestRuns(runs: Run[]): SafeNode[] {
  const root = element('');
  const open: { key: string; node: SafeElement }[] = [];
  for (const { content, marks } of runs) {
    let shared = 0;
    while (shared < open.length && open[shared]?.key === marks[shared]?.key) shared++;
    if (open.length > shared) open.length = shared;
    let parent = (shared && open[shared - 1]?.node) || root;
    for (let depth = shared; depth < marks.length; depth++) {
      const { tag, attributes, key } = marks[depth] as Mark;
      const node = element(tag, attributes);
      parent.children.push(node);
      open.push({ key, node });
      parent = node;
    }
    const last = parent.children.length - 1;
    if (last >= 0 && typeof content === 'string' && typeof parent.children[last] === 'string')
      parent.children[last] += content;
    else parent.children.push(content);
  }
  return root.children;
}

const isAnchor = ({ content }: Run): boolean =>
  typeof content !== 'string' && content.tag === 'span' && 'id' in content.attributes;
const isBlank = ({ content }: Run): boolean => (typeof content === 'string' ? !content.trim() : content.tag === 'br');

/** Collapses white space as a browser would, and drops the blank lines that Word uses as spacing. */
export function tidyRuns(runs: Run[]): Run[] {
  const isVisible = (run: Run): boolean => !isBlank(run) && !isAnchor(run);
  const [first, last] = [runs.findIndex(isVisible), runs.findLastIndex(isVisible)];
  const tidied: Run[] = [];
  let afterSpace = true;
  runs.forEach((run, index) => {
    if (isAnchor(run)) return void tidied.push(run);
    if (index < first || index > last) return;
    if (typeof run.content !== 'string') {
      afterSpace = run.content.tag === 'br';
      return void tidied.push(run);
    }
    let text = run.content.replace(/[ \t\r\n]{2,}|[\t\r\n]/g, ' ');
    if (afterSpace && text.startsWith(' ')) text = text.slice(1);
    if (index === first) text = text.trimStart();
    if (index === last) text = text.trimEnd();
    if (!text) return;
    afterSpace = text.endsWith(' ');
    tidied.push({ content: text, marks: run.marks });
  });
  return tidied;
}
