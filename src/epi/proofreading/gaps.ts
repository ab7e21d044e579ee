// Sections that a reader would open and find nothing in.
import type { Path, Report } from '../../fhir/findings.js';
import { shorten } from '../../shared/text.js';
import type { Section } from '../model.js';
import type { ReadPart } from '../outline/model.js';

const MAX_EXAMPLES = 5;

/** Warns once for each rule, at the first place. `paths` are the Composition's, by section id. */
export function reportGaps(outline: ReadPart[], sections: Section[], paths: Map<string, Path>, report: Report): void {
  function warn(parts: ReadPart[], rule: string, message: string, hint: string): void {
    if (!parts[0]) return;
    const section = outline.slice(0, outline.indexOf(parts[0]) + 1).findLast(({ place }) => !place);
    const titles = parts.slice(0, MAX_EXAMPLES).map(({ title, text }) => `"${shorten(title ?? text.trim(), 60)}"`);
    const more = parts.length > MAX_EXAMPLES ? `, … (${parts.length} places)` : '';
    const path = paths.get(section?.id ?? '');
    report({ severity: 'warning', rule, path, message: `${message}: ${titles.join(', ')}${more}.`, hint });
  }
  const explained = new Set(sections.filter(({ emptyReason }) => emptyReason).map(({ id }) => id));
  const isGap = ({ id, place, parent, isEmpty, text, subjects }: ReadPart, index: number): boolean => {
    const own = subjects.filter((subject) => !outline[parent ?? -1]?.subjects.includes(subject));
    const next = outline[index + 1];
    // Some files put a section's text in the next, under a heading of its own or as that heading.
    const runsOn = own.some(
      (subject) => next?.mayCover.includes(subject) || (next?.subjects.includes(subject) && !next.isEmpty),
    );
    return isEmpty && !place && !text.trim() && own.length > 0 && !runsOn && !explained.has(id);
  };
  warn(
    outline.filter(({ isPlaceholder }) => isPlaceholder),
    'publish-placeholder-section',
    'A placeholder stands in place of the text of',
    'Put in the approved text, or remove the placeholder. Readers see it, and search takes it for no text.',
  );
  warn(
    outline.filter(isGap),
    'publish-empty-section',
    'There is no text under',
    'Put in the approved text, or say why there is none in emptyReason.',
  );
}
