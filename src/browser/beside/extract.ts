// Copies parts out of a document, so that they work on a page that holds other documents too.
import { create } from '../dom.js';
import { levelOf, type Part } from '../text/outline.js';
import type { LoadedDocument } from './load.js';

const HEADINGS = 'h1, h2, h3, h4, h5, h6, [role="heading"]';
const ASIDES = '.table-links, .change-mark';
const ID_LISTS = ['id', 'headers', 'aria-labelledby', 'aria-describedby'];

export function startHeadingsAt(level: number, section: HTMLElement): void {
  const headings = [...section.querySelectorAll(HEADINGS)];
  const levels = headings.map(levelOf);
  const shift = level - Math.min(...levels);
  headings.forEach((heading, place) => heading.setAttribute('aria-level', String((levels[place] ?? level) + shift)));
}

/** Links to places in the document lead to its own page, and ids get a prefix. */
function relocate(section: HTMLElement, url: string, prefix: string): void {
  for (const link of section.querySelectorAll('a[href^="#"]'))
    link.setAttribute('href', url + link.getAttribute('href'));
  for (const element of [section, ...section.querySelectorAll('*')])
    for (const name of ID_LISTS) {
      const ids = element.getAttribute(name);
      if (ids)
        element.setAttribute(
          name,
          ids.replace(/\S+/g, (id) => prefix + id),
        );
    }
}

/** Copies the wanted nodes, inside the elements that they stand in. */
function copyWithin(node: Node, wanted: Node[]): Node[] {
  if (wanted.includes(node)) return [node.cloneNode(true)];
  const inside = wanted.filter((own) => node.contains(own));
  if (!inside.length) return [];
  const shell = node.cloneNode(false) as Element;
  shell.append(...[...node.childNodes].flatMap((child) => copyWithin(child, inside)));
  return [shell];
}

/** Some parts that follow one another, as one section. `prefix` keeps ids apart from those of other documents. */
export function copyOf(source: LoadedDocument, parts: [Part, ...Part[]], prefix: string): HTMLElement {
  const [{ element, isSubheading }] = parts;
  const wanted = parts.flatMap(({ nodes }) => nodes);
  const children = [...(element.closest('section')?.childNodes ?? [])];
  const section = isSubheading ? create('section') : (element.cloneNode(false) as HTMLElement);
  section.append(...children.flatMap((child) => copyWithin(child, wanted)));
  for (const aside of section.querySelectorAll(ASIDES)) aside.remove();
  relocate(section, source.url, prefix);
  return section;
}
