// Reads the outline that a document's page carries: its sections, and the subheadings in their text.
import { squeeze } from '../../shared/text.js';
import { plainText } from './plain-text.js';

export interface Part {
  /** The section, or the subheading. It bears the part's anchor. */
  element: HTMLElement;
  isSubheading: boolean;
  heading?: Element;
  title: string;
  parent?: Part;
  /** Its heading and its text, without the parts below it. */
  nodes: Node[];
  subjects: string[];
  /** Subjects that the template puts here, and that were recognised only in part or not at all. */
  mayCover: string[];
  isEmpty: boolean;
}

export const levelOf = (heading: Element): number =>
  Number(heading.getAttribute('aria-level') ?? heading.tagName.slice(1));

function partAt(element: HTMLElement, parent?: Part): Part {
  const isSubheading = element.matches('.subheading');
  const heading = isSubheading ? element : (element.querySelector(':scope > .section-heading > .title') ?? undefined);
  const { subjects, mayCover, empty } = element.dataset;
  return {
    element,
    isSubheading,
    heading,
    title: heading ? squeeze(plainText(heading)) : '',
    parent,
    nodes: [],
    subjects: subjects?.split(' ') ?? [],
    mayCover: mayCover?.split(' ') ?? [],
    isEmpty: empty !== undefined,
  };
}

function partsOf(section: HTMLElement, parent?: Part): Part[] {
  const whole = partAt(section, parent);
  const parts = [whole];
  let open = whole;
  function visit(node: Node): void {
    if (node instanceof HTMLElement) {
      if (node.localName === 'section') return void parts.push(...partsOf(node, whole));
      if (node.querySelector('.subheading')) return node.childNodes.forEach(visit);
      if (node.matches('.subheading')) {
        while (open.isSubheading && levelOf(open.element) >= levelOf(node)) open = open.parent ?? whole;
        parts.push((open = partAt(node, open)));
      }
    }
    open.nodes.push(node);
  }
  section.childNodes.forEach(visit);
  return parts;
}

/** Every part, in reading order. Takes a page, or the document's text within it. */
export const outlineOf = (page: ParentNode): Part[] =>
  [...page.querySelectorAll<HTMLElement>('.narrative > section')].flatMap((section) => partsOf(section));

/** The parts above one, outermost first, and then itself. */
export const pathTo = (part: Part): Part[] => (part.parent ? [...pathTo(part.parent), part] : [part]);

export const partsBelow = (top: Part, outline: Part[]): Part[] =>
  outline.filter((part) => part !== top && pathTo(part).includes(top));

export const isAbout = ({ subjects }: Part, subject?: string): boolean => !subject || subjects.includes(subject);

/** What an excerpt on a subject takes in: the parts that are about it or may be, and all below them. */
export const partsCovering = (outline: Part[], subject?: string): Part[] =>
  outline.filter((part) => pathTo(part).some((own) => isAbout(own, subject) || own.mayCover.includes(subject ?? '')));

/** The headed parts above one, outermost first. A wrapper around the whole document tells nothing apart. */
export function partsAbove(part: Part, outline: Part[]): Part[] {
  const isWrapper = (own: Part): boolean =>
    !own.isSubheading &&
    !own.subjects.length &&
    outline.every(({ title, element }) => !title || own.element.contains(element) || element.contains(own.element));
  return pathTo(part).filter((own) => own !== part && own.title && !isWrapper(own));
}

export const trailOf = (parts: Part[]): string => parts.flatMap(({ title }) => title || []).join(' › ');
