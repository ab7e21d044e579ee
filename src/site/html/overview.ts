// "What is in this leaflet" is known by what it does, not by its name: its lines repeat the headings that follow.
import { firstLine, type Heading, headingOf, type ShownSection } from '../../epi/headings.js';
import { allSections, type Section } from '../../epi/model.js';
import { numberOf } from '../../epi/section-references.js';
import { levelled, toLine } from '../../narrative/reading.js';
import { element, fromHtml, hasTag, isBlock, type SafeElement, type SafeNode, toHtml } from '../../narrative/tree.js';
import { distinct, indexBy, once } from '../../shared/collections.js';
import { wordsOf } from '../../shared/text.js';
import type { SectionFinder } from './cross-references.js';

const MIN_LINES = 3;
const MIN_EXACT_LINES = 2;
/** Past these first sections, a list within a numbered chapter is about the medicine. */
const OPENING_SECTIONS = 6;

interface Line extends Heading {
  nodes: SafeNode[];
  /** The children that hold `nodes`. */
  holder: SafeNode[];
}

/** The lines that a paragraph or list item begins with. */
function linesIn(holder: SafeNode[], number?: string): Line[] {
  const [first] = holder;
  if (first && isBlock(first)) return first.tag === 'p' ? linesIn(first.children, number) : [];
  const lines: SafeNode[][] = [[]];
  for (const node of holder) {
    if (isBlock(node)) break;
    if (hasTag(node, 'br')) lines.push([]);
    else lines.at(-1)?.push(node);
  }
  return lines
    .map((nodes) => {
      const heading = headingOf(toLine(nodes));
      return { ...heading, number: heading.number ?? number, nodes, holder };
    })
    .filter(({ wording }) => wording);
}

/** Converters cut one list into several, and lose where each starts. */
function joinLists(blocks: SafeElement[]): SafeElement[] {
  const joined: SafeElement[] = [];
  for (const block of blocks) {
    const last = joined.at(-1);
    if (last?.tag === block.tag && hasTag(block, 'ol', 'ul')) last.children = [...last.children, ...block.children];
    else joined.push({ ...block });
  }
  return joined;
}

/** Each list's items, and each run of paragraphs that are all numbered or all unnumbered. */
function listsIn(nodes: SafeNode[]): Line[][] {
  const lists: Line[][] = [];
  const runs: Line[][] = [];
  for (const { tag, attributes, children } of joinLists(nodes.filter(isBlock))) {
    if (tag === 'div') lists.push(...listsIn(children));
    else if (tag === 'ol' || tag === 'ul') {
      const numberAt = (index: number): string | undefined =>
        tag === 'ol' ? String(Number(attributes.start ?? 1) + index) : undefined;
      lists.push(children.filter(isBlock).flatMap((item, index) => linesIn(item.children, numberAt(index))));
    } else if (tag === 'p') {
      for (const line of linesIn(children)) {
        const run = runs.at(-1);
        if (run && !run[0]?.number === !line.number) run.push(line);
        else runs.push([line]);
      }
    }
  }
  return [...lists, ...runs].filter(({ length }) => length >= MIN_LINES);
}

const wordingsOf = ({ title, html }: Section): string[] =>
  distinct([title ?? '', firstLine(html)].map((text) => headingOf(text).wording));

/** Sources lose spaces around names. */
const keyOf = (wording: string): string => levelled(wording).replace(/[ ,]/g, '');

function isAlike({ wording }: Line, section: Section): boolean {
  const words = wordsOf(wording);
  return wordingsOf(section)
    .map(wordsOf)
    .some((others) => 3 * words.filter((word) => others.includes(word)).length >= words.length);
}

const fitsNumber = ({ number }: Line, section: Section): boolean => !number || (numberOf(section) ?? number) === number;

const only = <T>(items: T[]): T | undefined => (items.length === 1 ? items[0] : undefined);

/** The section of each line, where that is certain. */
function targetsOf(lines: Line[], named: (wording: string) => Section[], all: Section[]): (Section | undefined)[] {
  const exact = lines.map((line) => {
    const found = named(line.wording).filter((section) => fitsNumber(line, section));
    return only(found.filter(({ level }) => found.every((other) => level <= other.level)));
  });
  const sure = exact.filter((section) => section !== undefined);
  const places = sure.map((section) => all.indexOf(section));
  const isInOrder = places.every((place, index) => place > (places[index - 1] ?? -1));
  if (sure.length < MIN_EXACT_LINES || !isInOrder) return [];
  const chapters = all.filter(({ title, level }) => title && level === sure[0]?.level);
  // Set when the exact lines are as far apart as their chapters, so that the list seems to have a line for each.
  const offset = only(
    distinct(exact.flatMap((section, index) => (section ? [chapters.indexOf(section) - index] : []))),
  );
  const targets = lines.map((line, index) => {
    if (exact[index]) return exact[index];
    const numbered = only(chapters.filter((chapter) => line.number && numberOf(chapter) === line.number));
    const target = numbered ?? (offset === undefined ? undefined : chapters[offset + index]);
    return target && !sure.includes(target) && fitsNumber(line, target) && isAlike(line, target) ? target : undefined;
  });
  return targets.filter(Boolean).length >= Math.max(MIN_LINES, lines.length / 2) ? targets : [];
}

function link({ nodes, holder }: Line, { id }: Section): void {
  if (toHtml(nodes).includes('<a ')) return;
  const start = holder.findIndex((_, at) => nodes.every((node, index) => holder[at + index] === node));
  holder.splice(start, nodes.length, element('a', { href: `#${id}` }, nodes));
}

export interface Overview {
  /** With each line of their own table of contents linked. The text stays as it is. */
  sections: ShownSection[];
  /** The section that the lines give a number, for headings that have none. */
  find: SectionFinder;
}

export function linkOverview(roots: ShownSection[]): Overview {
  const numbered: { number?: string; id: string }[] = [];
  const all = allSections(roots);
  const places = new Map(all.map((section, place) => [section, place]));
  const byWording = once(() => indexBy(all, (section) => distinct(wordingsOf(section).map(keyOf))));

  function linked(section: Section, family: Section[]): string {
    const nodes = fromHtml(section.html);
    const named = (wording: string): Section[] => {
      const later = (byWording().get(keyOf(wording)) ?? []).filter(
        (other) => other.title && (places.get(other) ?? 0) > (places.get(section) ?? 0),
      );
      // One document may hold several leaflets, each under a root section.
      const own = later.filter((other) => family.includes(other));
      return own.length ? own : later;
    };
    for (const lines of listsIn(nodes)) {
      for (const [index, target] of targetsOf(lines, named, all).entries()) {
        const line = lines[index];
        if (!line || !target) continue;
        link(line, target);
        numbered.push({ number: line.number, id: target.id });
      }
    }
    return toHtml(nodes);
  }

  function visit(section: ShownSection, family: Section[], isInChapter: boolean): ShownSection {
    const isChapter = isInChapter || Boolean(numberOf(section));
    const mayHoldOverview = !isChapter || (places.get(section) ?? 0) < OPENING_SECTIONS;
    return {
      ...section,
      html: mayHoldOverview ? linked(section, family) : section.html,
      sections: section.sections.map((child) => visit(child, family, isChapter)),
    };
  }
  return {
    sections: roots.map((root) => visit(root, allSections([root]), false)),
    find: (number) => only(distinct(numbered.filter((line) => line.number === number).map(({ id }) => id))),
  };
}
