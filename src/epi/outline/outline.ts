// A document's outline: its sections and their subheadings, each with what it is about.
import type { Anchors } from '../../narrative/anchors.js';
import { distinct } from '../../shared/collections.js';
import { slugOf } from '../../shared/text.js';
import { excipientsIn } from '../excipients/find.js';
import { withHeadingsOnce } from '../headings.js';
import type { Kind, Section } from '../model.js';
import { isPlaceholder, mentionsChildren, subjectsByWording } from '../template-wordings/index.js';
import type { Subject } from '../topics.js';
import { mayCoverOf } from './may-cover.js';
import { allBranches, type Branch, type Part, type ReadPart } from './model.js';
import { isSubject, meaningsOf } from './signs.js';
import { readNarrative } from './subheadings.js';

const SENTENCE_LENGTH = 70;

/** Leaves the sections as they are. `anchors` has every other id of the page, so that none of those moves. */
export function outlineOf(sections: Section[], language: string, kind: Kind, anchors: Anchors): ReadPart[] {
  const worded = new Map<string, Subject[]>();
  function subjectsOf(heading: string): Subject[] {
    const subjects = worded.get(heading) ?? subjectsByWording(heading, language, kind);
    worded.set(heading, subjects);
    return subjects;
  }
  function branchOf(section: Section): Branch {
    const { id, title, level, code } = section;
    const anchorFor = (heading: string): string =>
      anchors.claim(undefined, /[a-z]{3}/.test(slugOf(heading)) ? heading : (subjectsOf(heading)[0] ?? `${id} part`));
    const own = readNarrative(section, { subjectsOf, anchorFor, excipientsIn: (text) => excipientsIn(text, language) });
    const children = [...own.children, ...section.sections.map(branchOf)];
    return { ...own, id, title, level, code: code?.trim(), children };
  }
  const roots = withHeadingsOnce(sections).map(branchOf);
  const hasWords = ({ text }: Branch): boolean => /[\p{L}\p{N}]/u.test(text);
  const placeholders = new Set(allBranches(roots).filter((one) => hasWords(one) && isPlaceholder(one.text, language)));
  // Some files put a whole paragraph in a title.
  const isSentence = ({ title = '' }: Branch): boolean =>
    title.length > SENTENCE_LENGTH && !subjectsOf(title).length && !/^\d/.test(title);
  const isEmpty = (branch: Branch): boolean =>
    !branch.hasFigure &&
    !(isSentence(branch) && !hasWords(branch)) &&
    (!hasWords(branch) || placeholders.has(branch)) &&
    branch.children.every(isEmpty);
  const meanings = meaningsOf(roots, kind, subjectsOf);
  const covered = mayCoverOf(roots, meanings, isEmpty, (text) => mentionsChildren(text, language));

  const outline: ReadPart[] = [];
  function add(branch: Branch, inherited: Subject[], parent?: number): void {
    const { id, title, level, place, text } = branch;
    const subjects = distinct([...(meanings.get(branch)?.signs.filter(isSubject) ?? []), ...inherited]);
    const position = outline.length;
    outline.push({
      id,
      title,
      level,
      parent,
      subjects,
      mayCover: distinct(covered.get(branch) ?? []).filter((subject) => !subjects.includes(subject)),
      isEmpty: isEmpty(branch),
      place,
      text,
      isPlaceholder: placeholders.has(branch),
    });
    for (const child of branch.children) add(child, subjects, position);
  }
  for (const root of roots) add(root, []);
  return outline;
}

export const withoutText = ({ text: _text, isPlaceholder: _isPlaceholder, ...part }: ReadPart): Part => part;
