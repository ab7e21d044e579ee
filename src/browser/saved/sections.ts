// Tells which sections differ by their approved text alone, so that a new look for the site is no change.
import type { PageFacts, SectionDigest } from '../../shared/offline.js';
import { shortHash } from '../../shared/short-hash.js';

const OUR_OWN = '.section-link, .change-mark, .changed-since, .table-links, .figure-missing, .muted, svg';
const MEANINGFUL = 'sup, sub, s, u, tr, td, th, li';
const BLOCKS = 'p, div, br, h1, h2, h3, h4, h5, h6, dt, dd, pre, blockquote, caption, figcaption';
const NUMBERING_AND_SPANS = ['start', 'value', 'colspan', 'rowspan'];

function wording(node: Node): string {
  if (!(node instanceof Element)) return node instanceof Text ? node.data : '';
  if (node.matches(`section[id], ${OUR_OWN}`)) return '';
  if (node.matches('img')) return `<${node.getAttribute('src')?.split('/').at(-1)}>`;
  const text = NUMBERING_AND_SPANS.map((name) => node.getAttribute(name) ?? '').join('') + wordingIn(node);
  if (node.matches(MEANINGFUL)) return `<${node.localName} ${text} >`;
  return node.matches(BLOCKS) ? ` ${text} ` : text;
}

const wordingIn = (element: Element): string => [...element.childNodes].map(wording).join('');
const tidy = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** Its own title, or that of the nearest section around it. */
function titleOf(section: Element | null | undefined): string {
  if (!section) return '';
  const title = section.querySelector(':scope > .section-heading .title')?.textContent;
  return title ? tidy(title) : titleOf(section.parentElement?.closest('section[id]'));
}

export const sectionsOf = (page: Document): SectionDigest[] =>
  [...page.querySelectorAll('article section[id]')].map((section) => {
    const text = tidy(wordingIn(section));
    return { id: section.id, title: titleOf(section), digest: `${text.length}-${shortHash(text).toString(36)}` };
  });

/** `changed` includes what is new or has moved. Ids can shift when a section is added, so they pair nothing. */
export function compareSections(
  old: SectionDigest[],
  now: SectionDigest[],
): { changed: SectionDigest[]; removed: SectionDigest[] } {
  const unmatched = [...old];
  const kept = now.filter(({ digest }) => {
    const index = unmatched.findIndex((one) => one.digest === digest);
    return index >= 0 && unmatched.splice(index, 1).length > 0;
  });
  const formerOrder = old.filter((one) => !unmatched.includes(one));
  const inPlace = kept.filter(({ digest }, index) => formerOrder[index]?.digest === digest);
  const changed = now.filter((one) => !inPlace.includes(one));
  return { changed, removed: unmatched.filter(({ title }) => !changed.some((one) => one.title === title)) };
}

/** The same version from the same data, which is all that can be told without the sections. */
export const isSameSource = (a: PageFacts, b: PageFacts): boolean => a.version === b.version && a.content === b.content;

export function isSameText(a: PageFacts, b: PageFacts): boolean {
  const digests = ({ sections }: PageFacts): string | undefined => sections?.map(({ digest }) => digest).join();
  return isSameSource(a, b) || (a.version === b.version && Boolean(a.sections) && digests(a) === digests(b));
}

/** Without the earlier text, a correction within one version cannot be told from a new release of the site. */
export const changeMessage = (old: PageFacts, now: PageFacts): 'saved.changed' | 'saved.maybeChanged' =>
  old.sections || old.version !== now.version ? 'saved.changed' : 'saved.maybeChanged';
