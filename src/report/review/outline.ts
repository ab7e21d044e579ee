// The words and order of a review, which text, Markdown and HTML share.
import type { Version } from '../../catalogue/model.js';
import { groupBy } from '../../shared/collections.js';
import { plural } from '../../shared/text.js';
import type { Ui } from '../../site/ui.js';
import {
  type DocumentChange,
  EVENTS,
  type FoldedFinding,
  type PackChange,
  type Review,
  type ReviewEvent,
  type ReviewQuestion,
} from './model.js';

export interface Item {
  label: string;
  title: string;
  notes: string[];
  /** Set when there are changed words to show. */
  change?: DocumentChange;
}

export interface Part {
  heading: string;
  alarming?: boolean;
  /** Shown closed, where the format can. */
  folded?: boolean;
  items: Item[];
}

export interface Outline {
  summary: string[];
  parts: Part[];
}

export const TITLE = 'What this push will do to readers';
const PLACES_SHOWN = 3;

const WORDS: Record<ReviewEvent, [label: string, meaning?: string]> = {
  rejected: ['update rejected', 'Its update cannot be published, which leaves readers with no current text.'],
  restricted: ['taken down', 'It is labelled as restricted. Its page will say that the text is not available.'],
  removed: ['removed', 'It has left the content. Its page will say that it is no longer published here.'],
  withdrawn: ['withdrawn', 'Its page will say that it is withdrawn.'],
  delisted: ['delisted', 'Its product List no longer offers it, so it leaves search, indexes and pack codes.'],
  reverted: ['reverted', 'An earlier text becomes current again.'],
  dropped: ['product dropped'],
  outranked: ['arrived superseded'],
  held: ['held', 'It has left the content, but a draft on top or an open question keeps it current.'],
  back: ['back again', 'It was out of use at the last record, and is offered to readers again.'],
  split: ['split'],
  renamed: ['renamed'],
  changed: ['changed'],
  new: ['new'],
  reissued: ['reissued'],
  history: ['history extended', 'Its history gains a version. What is current stays the same.'],
};

const PACK_OUTCOMES: Record<PackChange['outcome'], string> = {
  other: 'opens something else',
  choice: 'asks the reader to choose',
  nothing: 'opens nothing',
  added: 'opens a new leaflet',
};

export const nameOf = ({ givenName, name, title }: Version): string => givenName ?? (name || title);
const titleOf = (version: Version, ui: Ui): string =>
  `${nameOf(version)}: ${ui.t(`kind.${version.kind}`)} (${version.language})`;
const editionOf = ({ version, date }: Version): string =>
  [version && `version ${version}`, date?.slice(0, 10)].filter(Boolean).join(' of ') || 'undated';

function documentItem(change: DocumentChange, base: string, ui: Ui): Item {
  const { events, version, before, dropped, outranked, comparison, path } = change;
  const label = events.map((event) => WORDS[event][0]).join(', ');
  const title = titleOf(version, ui);
  const place = [
    version.file,
    [before, version].flatMap((own) => (own ? editionOf(own) : [])).join(' to '),
    base + path,
  ];
  if (events.join() === 'reissued')
    return { label, title, notes: [`No change of text or product data · ${version.file}`] };
  const sections = comparison?.sections.filter(({ status }) => status !== 'unchanged').length;
  const extent = [sections && plural(sections, 'section'), comparison?.products.length && 'product data'].filter(
    Boolean,
  );
  const notes = [
    ...events.map((event) => WORDS[event][1]),
    before && events.includes('renamed') && `It was called "${before.name}".`,
    before && events.includes('split') && `It carries on part of "${nameOf(before)}".`,
    dropped.length > 0 && `No text covers ${dropped.map((name) => `"${name}"`).join(' or ')} any more.`,
    ...outranked.map(
      (own) => `Readers will not get ${own.file} (${editionOf(own)}), although it is the latest by date or label.`,
    ),
    place.join(' · '),
    comparison && (extent.length ? `Changes in ${extent.join(' and ')}.` : 'No change of text or product data.'),
  ];
  return { label, title, notes: notes.flatMap((note) => note || []), change: extent.length ? change : undefined };
}

const packItem = ({ gtin, outcome, lost, gained }: PackChange, ui: Ui): Item => ({
  label: PACK_OUTCOMES[outcome],
  title: `Pack ${gtin}`,
  notes: [
    ...lost.map((version) => `No longer opens ${titleOf(version, ui)}`),
    ...gained.map((version) => `Now opens ${titleOf(version, ui)}`),
  ],
});

const questionItem = ({ files, accepted, now, then, waysOut }: ReviewQuestion): Item => ({
  label: accepted ? 'accepted' : 'question',
  title: files.join(', '),
  notes: accepted ? [now, then] : [now, then, waysOut],
});

const total = (findings: FoldedFinding[]): number => findings.reduce((sum, { count }) => sum + count, 0);

/** One item for each thing that is said, however many files it is said of. */
function findingItems(findings: FoldedFinding[]): Item[] {
  const alike = groupBy(findings, ({ severity, rule, message }) => [severity, rule, message].join('\n'));
  return [...alike.values()].flatMap((group) => {
    const [first] = group;
    if (!first) return [];
    const shown = group.slice(0, PLACES_SHOWN);
    const places = shown.map(({ file, line }) => (line ? `${file}:${line}` : file)).join(', ');
    const more = total(group) - shown.length;
    return {
      label: first.severity,
      title: `${first.rule}: ${first.message}`,
      notes: [more ? `${places} and ${plural(more, 'more place')}` : places, `Fix: ${first.hint}`],
    };
  });
}

function summaryOf(review: Review): string[] {
  const { records, questions, documents, unchanged, packs, findings, knownFindings, failed } = review;
  const open = questions.filter(({ accepted }) => !accepted).length;
  const counts = EVENTS.flatMap((event) => {
    const { length } = documents.filter(({ events }) => events.includes(event));
    return length ? `${length} ${WORDS[event][0]}` : [];
  });
  const count = (severity: string): number => total(findings.filter((finding) => finding.severity === severity));
  const diverted = packs.filter(({ alarming }) => alarming).length;
  return [
    open ? `${plural(open, 'open question')}: following the content would take readers backwards.` : '',
    records ? '' : 'The archive has no record yet, so everything is new.',
    documents.length || packs.length
      ? `Documents: ${[...counts, `${unchanged} unchanged`].join(', ')}.`
      : `Nothing changes for readers: ${plural(unchanged, 'document')} as recorded.`,
    diverted ? `${plural(diverted, 'pack code')} will lead somewhere else.` : '',
    `Findings: ${count('blocking')} blocking, ${plural(count('error'), 'new error')}, ${plural(count('warning'), 'new warning')}, ${knownFindings} known before.`,
    failed ? 'The review fails: there is an open question, a blocking finding or a new error.' : 'The review passes.',
  ].filter(Boolean);
}

export function outlineOf(review: Review, ui: Ui): Outline {
  const documents = (alarming: boolean): Item[] =>
    review.documents.filter((own) => own.alarming === alarming).map((own) => documentItem(own, review.base, ui));
  const packs = (alarming: boolean): Item[] =>
    review.packs.filter((own) => own.alarming === alarming).map((own) => packItem(own, ui));
  const findings = (severity: string): Item[] =>
    findingItems(review.findings.filter((own) => own.severity === severity));
  const questions = (accepted: boolean): Item[] =>
    review.questions.filter((own) => own.accepted === accepted).map(questionItem);
  const parts = [
    { heading: 'Is this step backwards meant?', alarming: true, items: questions(false) },
    { heading: 'Accepted steps backwards', items: questions(true) },
    {
      heading: 'Needs attention',
      alarming: true,
      items: [...findings('blocking'), ...documents(true), ...packs(true)],
    },
    { heading: 'New errors', alarming: true, items: findings('error') },
    { heading: 'Documents', items: documents(false) },
    { heading: 'Pack codes', folded: true, items: packs(false) },
    { heading: 'New warnings', folded: true, items: findings('warning') },
  ];
  return { summary: summaryOf(review), parts: parts.filter(({ items }) => items.length) };
}
