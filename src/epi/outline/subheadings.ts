// Which lines of a narrative are subheadings, and which stand under which.
import { fromHtml, hasTag, type SafeNode } from '../../narrative/tree.js';
import { headingOf } from '../headings.js';
import type { Section } from '../model.js';
import type { Subject } from '../topics.js';
import { blocksOf, headingLevelOf, isBlank } from './blocks.js';
import { type Line, linesOf, startsSmall, WEIGHT } from './lines.js';
import type { Branch } from './model.js';

export interface Reader {
  subjectsOf(heading: string): Subject[];
  excipientsIn(text: string): string[];
  /** An unused anchor. */
  anchorFor(heading: string): string;
}

const MAX_LENGTH = 130;
const MAX_PLAIN_LENGTH = 70;
const MAX_WORDS = 12;
/** Longer, a line that ends in a colon is a sentence that leads into a list. */
const MAX_LEAD_IN_WORDS = 7;
const MIN_CONTENTS_LINES = 3;
/** In the template, none of these stands under another. */
const PEERS: Subject[] = [
  'contraindications',
  'warnings',
  'interactions',
  'pregnancy',
  'driving',
  'overdose',
  'missed-dose',
];
/** Sentences begin as these headings do: "Do not take", "Take special care". */
const LIKE_SENTENCES: Subject[] = ['contraindications', 'warnings', 'ingredients'];

const isReal = ({ block }: Line): boolean => headingLevelOf(block) !== undefined;
const hasFigure = (node: SafeNode): boolean =>
  typeof node !== 'string' && (node.tag === 'img' || node.children.some(hasFigure));
const numberOf = (line?: Line): string | undefined =>
  line && /^\d/.test(line.text) ? headingOf(line.text).number : undefined;

/** "X contains lactose." heads the warning about it, if that follows. */
function headsExcipientWarning({ text }: Line, next: Line | undefined, reader: Reader): boolean {
  if (!next || !reader.subjectsOf(text).includes('ingredients') || text.split(' ').length > MAX_WORDS) return false;
  const named = reader.excipientsIn(text);
  return reader.excipientsIn(next.plain).some((excipient) => named.includes(excipient));
}

function isSubheading(line: Line, next: Line | undefined, reader: Reader): boolean {
  const { text, weight, block } = line;
  if (isReal(line)) return Boolean(text);
  const isPlain = weight === WEIGHT.plain;
  if (!text || text.length > (isPlain ? MAX_PLAIN_LENGTH : MAX_LENGTH)) return false;
  const words = text.slice(headingOf(text).label.length);
  if (!/^[\p{L}\p{N}¿"“„«]/u.test(words) || !/\p{L}{2}/u.test(words) || startsSmall(words)) return false;
  if (/[,;!！、，]$|\p{Ll}{4}[.!] \p{Lu}|。./u.test(words)) return false;
  if (isPlain && /[.。]$/.test(words)) return false;
  const subjects = reader.subjectsOf(text);
  const isLikeSentence = subjects.every((subject) => LIKE_SENTENCES.includes(subject));
  if (/[.。]$/.test(words) && headsExcipientWarning(line, next, reader)) return true;
  if (/[.。]$/.test(words)) return !isLikeSentence && !words.includes(',') && text.length <= MAX_PLAIN_LENGTH;
  if (isPlain) return subjects.length > 0 && next !== undefined && !/[:：]./.test(words) && !startsSmall(next.text);
  if (subjects.length) return true;
  if (!next || (startsSmall(next.text) && !words.endsWith(':'))) return false;
  const isCaption = /^\p{L}+\.? ?\d/u.test(words) && !next.text && !hasTag(next.block, 'ul', 'ol');
  const isCover = /\bcenter\b/.test(block.attributes.class ?? '');
  return !isCaption && !isCover && words.split(' ').length <= (words.endsWith(':') ? MAX_LEAD_IN_WORDS : MAX_WORDS);
}

/** Lines numbered one after another with nothing between them: a list, such as the leaflet's own contents. */
function listedLines(lines: Line[]): Set<Line> {
  const runs: Line[][] = [];
  for (const [index, line] of lines.entries()) {
    if (Number(numberOf(line)) === Number(numberOf(lines[index - 1])) + 1) runs.at(-1)?.push(line);
    else runs.push([line]);
  }
  return new Set(runs.filter(({ length }) => length >= MIN_CONTENTS_LINES).flat());
}

interface Found {
  branch: Branch;
  weight: number;
  subjects: Subject[];
  /** Another subheading follows at once, so it heads a group, though both are set alike. */
  headsGroup: boolean;
}

function standsUnder(inner: Found, outer: Found): boolean {
  const isAkin = inner.subjects.some((subject) => outer.subjects.includes(subject));
  const isPeer = ({ subjects }: Found): boolean => subjects.some((subject) => PEERS.includes(subject));
  if (inner.weight >= WEIGHT.boldUnderlined && isPeer(inner) && isPeer(outer) && !isAkin) return false;
  if (inner.weight !== outer.weight || !outer.headsGroup) return inner.weight > outer.weight;
  if (outer.subjects.length) return isAkin || (!inner.subjects.length && !outer.branch.children.length);
  return !isPeer(inner) && (!inner.headsGroup || !outer.branch.children.length);
}

/** A whole document in one narrative has its chapters as numbered lines, set like any other subheading. */
function chapterWeights(headings: Line[], reader: Reader): Map<Line, number> {
  const numbered = headings.filter((line) => numberOf(line));
  const known = numbered.filter(({ text }) => reader.subjectsOf(text).length);
  if (known.length < MIN_CONTENTS_LINES) return new Map();
  const chapters = new Map<Line, number>();
  let last = '';
  for (const line of numbered) {
    const number = numberOf(line) ?? '';
    // Numbered steps start again from 1.
    if (number.localeCompare(last, 'en', { numeric: true }) <= 0 && !known.includes(line)) continue;
    chapters.set(line, number.split('.').length - 10);
    last = number;
  }
  return chapters;
}

/** A section's own opening text, and the subheadings after it. */
export function readNarrative(
  { html, level, title }: Section,
  reader: Reader,
): Pick<Branch, 'text' | 'hasFigure' | 'children'> {
  const lines = linesOf(
    blocksOf(fromHtml(html)).map(({ block }) => block),
    (text) => text.length <= MAX_LENGTH && reader.subjectsOf(text).some((subject) => subject !== 'contraindications'),
  ).filter(({ nodes }) => !nodes.every(isBlank));
  const listed = listedLines(lines);
  const ownNumber = headingOf(title ?? '').number;
  const headings = lines.filter((line, index) => {
    const restatesTitle = index === 0 && ownNumber && numberOf(line) === ownNumber;
    return !listed.has(line) && (isReal(line) || !restatesTitle) && isSubheading(line, lines[index + 1], reader);
  });
  const [isHeading, chapters] = [new Set<Line | undefined>(headings), chapterWeights(headings, reader)];
  const top = { text: '', hasFigure: false, children: [] as Branch[] };
  const open: Found[] = [];
  for (const [index, line] of lines.entries()) {
    if (!isHeading.has(line)) {
      const holder = open.at(-1)?.branch ?? top;
      holder.text += `${line.plain}\n`;
      holder.hasFigure ||= line.nodes.some(hasFigure);
      continue;
    }
    const id = (line.place.from === 0 ? line.block.attributes.id : undefined) ?? reader.anchorFor(line.text);
    const found: Found = {
      branch: { id, title: line.text, level, place: line.place, text: '', hasFigure: false, children: [] },
      weight: chapters.get(line) ?? line.weight,
      subjects: reader.subjectsOf(line.text),
      headsGroup: !isReal(line) && !chapters.has(line) && isHeading.has(lines[index + 1]),
    };
    open.length = open.findLastIndex((outer) => standsUnder(found, outer)) + 1;
    (open.at(-1)?.branch ?? top).children.push(found.branch);
    found.branch.level += open.push(found);
  }
  return top;
}
