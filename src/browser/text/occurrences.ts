// Where a query's words and phrases stand in a document's page.
import { type Clause, matches, type QueryTerm } from '../../search/query.js';
import { closedWordsIn } from '../../search/spellings.js';
import { formsOfWord, termsOfWord, wordMatches } from '../../search/terms.js';
import { cached } from '../../shared/collections.js';
import { isAbout, outlineOf, type Part } from './outline.js';

export interface Sought {
  clauses: Clause[];
  /** The document's, which decides how its numbers are read. */
  language: string;
  topic?: string;
}

/** The part of a word that lies in one text node. */
export interface Occurrence {
  node: Text;
  start: number;
  end: number;
  clause: Clause;
  term: QueryTerm;
}

export const BLOCKS =
  'p, div, blockquote, pre, ul, ol, li, dl, dt, dd, table, caption, tr, td, th, h1, h2, h3, h4, h5, h6';
const NOT_ITS_TEXT = '.table-links, .change-mark, .changed-since, .figure-missing';

interface Block {
  text: string;
  nodes: { node: Text; at: number }[];
}

/** Markup may cut a word, so a block's text is read as one. A phrase ends with its block. */
function blocksOf({ nodes }: Part): Block[] {
  let block: Block = { text: '', nodes: [] };
  const blocks = [block];
  const part = (element: Element): void => {
    if (element.matches(BLOCKS)) blocks.push((block = { text: '', nodes: [] }));
    else if (element.matches('br, hr, img, sup, math *')) block.text += '\n';
  };
  const visit = (node: Node): void => {
    if (node instanceof Text) {
      block.nodes.push({ node, at: block.text.length });
      block.text += node.data;
    } else if (node instanceof Element && !node.matches(NOT_ITS_TEXT)) {
      part(node);
      node.childNodes.forEach(visit);
      part(node);
    }
  };
  nodes.forEach(visit);
  return blocks;
}

/** Gives a function that finds the occurrences in a part's heading and own text. */
export function finderOf({ clauses, language }: Sought): (part: Part) => Occurrence[] {
  const known = new Map<string, { terms: string[]; forms: string[] }>();
  function inBlock({ text, nodes }: Block): Occurrence[] {
    const tokens = wordMatches(text).flatMap(({ 0: word, index }) => {
      const { terms, forms } = cached(known, word, () => ({
        terms: termsOfWord(word, language),
        forms: formsOfWord(word, language),
      }));
      // Unspaced text is one long word, of which only the fitting pair of letters is marked.
      const isPairs = terms.length > 1 && terms.length === word.length - 1;
      const others = forms.filter((form) => !terms.includes(form));
      return terms.map((term, place) => ({
        forms: place === terms.length - 1 ? [term, ...others] : [term],
        from: index + (isPairs ? place : 0),
        to: index + (isPairs ? place + 2 : word.length),
      }));
    });
    const fits = (term: QueryTerm, at: number): boolean =>
      tokens[at]?.forms.some((form) => matches(term, form)) ?? false;
    const found: Occurrence[] = [];
    const add = (clause: Clause, term: QueryTerm, index: number): void => {
      const { from = 0, to = 0 } = tokens[index] ?? {};
      for (const { node, at } of nodes) {
        const [start, end] = [Math.max(0, from - at), Math.min(node.length, to - at)];
        if (start < end) found.push({ node, start, end, clause, term });
      }
    };
    for (const index of tokens.keys()) {
      for (const clause of clauses) {
        if (clause.isPhrase && !clause.terms.every((term, step) => fits(term, index + step))) continue;
        clause.terms.forEach((term, step) => {
          if (clause.isPhrase) add(clause, term, index + step);
          else if (fits(term, index)) add(clause, term, index);
        });
      }
    }
    for (const { word, from, to } of closedWordsIn(text, language)) {
      const forms = formsOfWord(word, language);
      for (const clause of clauses.filter(({ isPhrase }) => !isPhrase))
        for (const term of clause.terms.filter((own) => forms.some((form) => matches(own, form)))) {
          const halves = tokens.flatMap((token, index) => (token.from >= from && token.to <= to ? index : []));
          if (!halves.some((index) => fits(term, index))) halves.forEach((index) => add(clause, term, index));
        }
    }
    return found;
  }
  return (part) => blocksOf(part).flatMap(inBlock);
}

export const parsePage = (html: string): Document => new DOMParser().parseFromString(html, 'text/html');

export function hasPhrases(html: string, sought: Sought): boolean {
  const clauses = sought.clauses.filter(({ isPhrase }) => isPhrase);
  const found = outlineOf(parsePage(html))
    .filter((part) => isAbout(part, sought.topic))
    .flatMap(finderOf({ ...sought, clauses }));
  return clauses.every((phrase) => found.some(({ clause }) => clause === phrase));
}

/** The stretches to mark in one text node: in order, and none overlapping. */
export function stretchesOf(occurrences: Occurrence[]): { start: number; end: number; terms: QueryTerm[] }[] {
  const stretches: ReturnType<typeof stretchesOf> = [];
  for (const { start, end, term } of [...occurrences].sort((a, b) => a.start - b.start)) {
    const last = stretches.at(-1);
    if (last && start < last.end) Object.assign(last, { end: Math.max(last.end, end), terms: [...last.terms, term] });
    else stretches.push({ start, end, terms: [term] });
  }
  return stretches;
}
