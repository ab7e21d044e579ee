import { withPlainHeadingsOnce } from '../../epi/headings.js';
import { allSections, type DocumentBody } from '../../epi/model.js';
import { type SafeNode, toHtml } from '../../narrative/tree.js';
import { groupBy } from '../../shared/collections.js';
import { commonPairs } from './align.js';
import { compareBlocks, showBlocks } from './blocks.js';
import { type Direction, directionOfText } from './direction.js';
import { compareProducts, type ProductChange } from './products.js';
import { matchSections, type Part, partsOf } from './sections.js';
import { tokensOf } from './tokens.js';
import { compareWords, showTokens } from './words.js';

export type SectionStatus = 'unchanged' | 'changed' | 'added' | 'removed' | 'moved';

export interface SectionChange {
  /** A section that has both moved and changed is `changed`, with `moved` set. */
  status: SectionStatus;
  moved: boolean;
  /** The section's id in the new version; for a removed one, an id that no section has. */
  id: string;
  /** Its own title, or that of the nearest section above it that has one. */
  title: string;
  /** The numbered section that an unnumbered one is under. */
  under?: string;
  /** Its place in the old version's reading order. */
  oldPosition?: number;
  /** Sanitised HTML with `<ins>` and `<del>`. */
  titleHtml: string;
  html: string;
}

export interface Comparison {
  /** In the new version's order, with removed sections where they used to be. */
  sections: SectionChange[];
  products: ProductChange[];
}

const hasChanges = (html: string): boolean => /<(ins|del)>|data-change="/.test(html);

function compareParts(
  old: Part | undefined,
  current: Part | undefined,
  direction: Direction,
): { titleHtml: string; html: string } {
  const titleOf = (part: Part): ReturnType<typeof tokensOf> => tokensOf([part.section.title ?? ''], direction);
  const asHtml = (title: SafeNode[], body: SafeNode[]): { titleHtml: string; html: string } => ({
    titleHtml: toHtml(title),
    html: toHtml(body),
  });
  if (old && current) {
    const { html } = current.section;
    // Most sections are untouched, and need no taking apart unless they have ids, links or headings to remove.
    if (old.section.html === html && !/ id="| role="|<a |<h\d/.test(html))
      return { ...asHtml(compareWords(titleOf(old), titleOf(current)), []), html };
    const body = compareBlocks(old.blocks(), current.blocks());
    return asHtml(compareWords(titleOf(old), titleOf(current)), body);
  }
  const [only, change] = [(old ?? current) as Part, old ? 'del' : 'ins'] as const;
  return asHtml(showTokens(titleOf(only), change), showBlocks(only.blocks(), change));
}

function labelOf(part: Part): Pick<SectionChange, 'title' | 'under'> {
  const titles: string[] = [];
  for (let here: Part | undefined = part; here; here = here.parent)
    if (here.section.title) titles.push(here.section.title);
  const [title = '', ...above] = titles;
  return { title, under: /^\d/.test(title) ? undefined : above.find((other) => /^\d/.test(other)) };
}

export function compareDocuments(before: DocumentBody, after: DocumentBody): Comparison {
  const direction = directionOfText(allSections([...before.sections, ...after.sections]));
  const [oldParts, newParts] = [
    partsOf(withPlainHeadingsOnce(before.sections), direction),
    partsOf(withPlainHeadingsOnce(after.sections), direction),
  ];
  const matches = matchSections(oldParts, newParts);
  const inPlace = new Set(
    commonPairs(
      oldParts.map(({ position }) => String(position)),
      newParts.map((part) => String(matches.get(part)?.position)),
    ).map(([position]) => position),
  );
  const kept = new Set(matches.values());
  let anchor = -1;
  const removedAfter = groupBy(oldParts, (part) => {
    if (inPlace.has(part.position)) anchor = part.position;
    return kept.has(part) ? undefined : anchor;
  });
  const removed = (position: number): SectionChange[] =>
    (removedAfter.get(position) ?? []).map((old) => ({
      status: 'removed',
      moved: false,
      id: `ui-removed-${old.position}`,
      ...labelOf(old),
      oldPosition: old.position,
      ...compareParts(old, undefined, direction),
    }));

  const sections = newParts.flatMap((current): SectionChange[] => {
    const old = matches.get(current);
    const text = compareParts(old, current, direction);
    const moved = Boolean(old && !inPlace.has(old.position));
    const status = !old ? 'added' : hasChanges(text.titleHtml + text.html) ? 'changed' : moved ? 'moved' : 'unchanged';
    return [
      { status, moved, id: current.section.id, ...labelOf(current), oldPosition: old?.position, ...text },
      ...(old && !moved ? removed(old.position) : []),
    ];
  });
  return {
    sections: [...removed(-1), ...sections].filter(({ titleHtml, html }) => titleHtml || html),
    products: compareProducts(before.products, after.products),
  };
}
