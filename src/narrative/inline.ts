import type { XmlElement } from '../fhir/xml-tree.js';
import { DEFAULT_POINTS } from './css/values.js';
import type { Level, Meaning } from './meaning.js';
import type { SymbolFont } from './symbol-fonts.js';
import { element, openingTag, type SafeElement, type SafeNode } from './tree.js';

/** An inline element that applies to a run of text. */
export interface Mark {
  tag: string;
  attributes: Record<string, string>;
  /** Equal for marks that look the same. */
  key: string;
}

/** An inline element of the source, and those around it. */
export interface Wrapper {
  source: XmlElement;
  isUnknown: boolean;
  outer: Wrapper | undefined;
}

/** What text inherits from the elements around it. */
export interface Format {
  /** Outermost first. */
  marks: Mark[];
  font: SymbolFont | undefined;
  keepsLines: boolean;
  /** In points. */
  size: number;
  colour: string;
  background: string;
  direction: string | undefined;
  levelIfSmall: Level | undefined;
  turn: number;
  writingTurn: number;
  wrapper: Wrapper | undefined;
}

export const PLAIN: Format = {
  marks: [],
  font: undefined,
  keepsLines: false,
  size: DEFAULT_POINTS,
  colour: '#000000',
  background: '#ffffff',
  direction: undefined,
  levelIfSmall: undefined,
  turn: 0,
  writingTurn: 0,
  wrapper: undefined,
};

/** Text or a leaf (an image, a line break, an anchor), with its marks. */
export interface Run {
  content: SafeNode;
  marks: Mark[];
  /** How the source gave it. */
  format?: Format;
}

export const mark = (tag: string, attributes: Record<string, string> = {}): Mark => ({
  tag,
  attributes,
  key: openingTag({ tag, attributes }),
});

export const styled = (name: string): Mark => mark('span', { class: name });

const [BOLD, ITALIC, UNDERLINE, STRIKE] = [mark('strong'), mark('em'), mark('u'), mark('s')];
const [SHADED, OVERLINE, SMALL_CAPS, BOXED] = [
  styled('shaded'),
  styled('overline'),
  styled('small-caps'),
  styled('boxed'),
];
const CASES = ['uppercase', 'lowercase', 'capitalize'].map(styled);
const TURNS = ['turned-90', 'turned-180', 'turned-270'].map(styled);

let separateMarks = 0;

/** A mark that never merges with its like: two isolates or boxes are drawn otherwise than one that holds both. */
export const separate = (item: Mark): Mark => ({ ...item, key: `${item.key}${separateMarks++}` });

export const changesCase = (item: Mark): boolean => item === SMALL_CAPS || CASES.includes(item);

export function withMark(format: Format, added: Mark): Format {
  // HTML cannot nest links.
  const kept = added.tag === 'a' ? format.marks.filter(({ tag }) => tag !== 'a') : format.marks;
  return kept.at(-1)?.key === added.key ? format : { ...format, marks: [...kept, added] };
}

function switched(marks: Mark[], item: Mark, wanted: boolean | undefined): Mark[] {
  if (wanted === undefined || wanted === marks.includes(item)) return marks;
  return wanted ? [...marks, item] : marks.filter((other) => other !== item);
}

const oneOf = (marks: Mark[], choices: Mark[], name: string): Mark[] =>
  choices.reduce((all, choice) => switched(all, choice, choice.attributes.class === name), marks);

export const withLevel = (marks: Mark[], level: Level): Mark[] =>
  marks.findLast(({ tag }) => tag === 'sup' || tag === 'sub')?.tag === level ? marks : [...marks, mark(level)];

/** What a block draws for itself, such as its shading and border, is not passed on to its text. */
export function withMeaning(format: Format, meaning: Meaning, isInline: boolean): Format {
  const turn = (format.turn + (meaning.turn ?? 0)) % 360;
  const writingTurn = meaning.writingTurn ?? format.writingTurn;
  let { marks } = format;
  if (turn !== format.turn || writingTurn !== format.writingTurn)
    marks = oneOf(marks, TURNS, `turned-${(turn + writingTurn) % 360}`);
  marks = switched(marks, BOLD, meaning.bold);
  marks = switched(marks, ITALIC, meaning.italic);
  marks = switched(marks, UNDERLINE, meaning.underline);
  marks = switched(marks, STRIKE, meaning.strike);
  marks = switched(marks, OVERLINE, meaning.overline);
  marks = switched(marks, SMALL_CAPS, meaning.smallCaps);
  if (meaning.letterCase) marks = oneOf(marks, CASES, meaning.letterCase);
  if (isInline) {
    const { border, level } = meaning;
    marks = switched(marks, SHADED, meaning.shaded);
    if (border === 'boxed') marks = switched(marks, BOXED, true);
    if (border === 'rule-below' || border === 'rule-around') marks = switched(marks, UNDERLINE, true);
    if (border === 'rule-above' || border === 'rule-around') marks = switched(marks, OVERLINE, true);
    if (level) marks = withLevel(marks, level);
  }
  return {
    marks,
    font: meaning.font === 'text' ? undefined : (meaning.font ?? format.font),
    keepsLines: meaning.keepsLines ?? format.keepsLines,
    size: meaning.size ?? format.size * (meaning.scale ?? 1),
    colour: meaning.colour ?? format.colour,
    background: meaning.background ?? format.background,
    direction: meaning.direction ?? format.direction,
    levelIfSmall: isInline ? (meaning.levelIfSmall ?? format.levelIfSmall) : undefined,
    turn,
    writingTurn,
    wrapper: format.wrapper,
  };
}

/** Figures are turned in their own bytes. */
export const withoutTurn = (format: Format): Format => ({ ...format, marks: oneOf(format.marks, TURNS, '') });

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
