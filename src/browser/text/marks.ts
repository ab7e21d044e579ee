import { clausesOf } from '../../search/query.js';
import { groupBy } from '../../shared/collections.js';
import { create, pageLanguage } from '../dom.js';
import { finderOf, stretchesOf } from './occurrences.js';
import { isAbout, outlineOf, partsCovering } from './outline.js';

/** Marks a search's words on the page that its hit has opened. */
export function markWords(query: string, topic?: string): void {
  const parts = partsCovering(outlineOf(document), topic);
  const language = parts[0]?.element.closest('[lang]')?.getAttribute('lang') ?? pageLanguage();
  const find = finderOf({ clauses: clausesOf(query, pageLanguage()), language });
  const byPart = new Map(parts.map((part) => [part, find(part)]));
  const found = [...byPart.values()].flat();
  for (const [node, own] of groupBy(found, (occurrence) => occurrence.node)) {
    if (node.parentElement?.closest('math')) continue;
    for (const { start, end } of stretchesOf(own).reverse()) {
      const range = new Range();
      range.setStart(node, start);
      range.setEnd(node, end);
      range.surroundContents(create('mark', { class: 'found' }));
    }
  }
  // A hit that is opened before its excerpt has arrived names no part.
  if (location.hash) return;
  const places = found.length ? parts.filter((part) => byPart.get(part)?.length) : topic ? parts : [];
  (places.find((part) => isAbout(part, topic)) ?? places[0])?.element.scrollIntoView();
}
