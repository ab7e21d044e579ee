import { type Path, type Report, reportUnder, Unreadable } from '../fhir/findings.js';
import type { BundleIndex } from '../fhir/references.js';
import { conceptText, joinText } from '../fhir/text.js';
import type { Composition, CompositionSection } from '../fhir/types.js';
import type { XmlElement } from '../fhir/xml-tree.js';
import { Anchors } from '../narrative/anchors.js';
import { Sheets } from '../narrative/css/sheets.js';
import type { BinaryFinder, Figures } from '../narrative/figures.js';
import { reportRemarksInNumbers } from '../narrative/number-guard.js';
import { toText } from '../narrative/reading.js';
import { sanitise, showsChildren } from '../narrative/sanitise.js';
import type { NarrativeParser } from '../narrative/source.js';
import { type SafeNode, toHtml } from '../narrative/tree.js';
import type { Section } from './model.js';
import type { SectionText } from './names.js';
import type { Mention } from './product/ties.js';
import { proofread } from './proofreading/proofread.js';

interface PendingSection {
  section: Section;
  given: CompositionSection;
  /** The nearest title, at or above the section. */
  heading?: string;
  path: Path;
  source?: XmlElement;
  report: Report;
  nodes: SafeNode[];
  /** The plain reading of `nodes`, made once for all that need it. */
  text: string;
}

export interface SectionTools {
  parser: NarrativeParser;
  figures: Figures;
  /** Takes paths relative to the Composition. */
  report: Report;
}

export function binaryFinder(composition: Composition, index: BundleIndex): BinaryFinder {
  return (src) => {
    const id = src.replace(/^#/, '');
    // Contained first, then as a Bundle entry.
    return (id ? [`#${id}`, id] : [])
      .map((reference) => index.resolveAs('Binary', { reference }, composition)?.data)
      .find(Boolean);
  };
}

function parseNarrative(xhtml: string, parser: NarrativeParser, report: Report): XmlElement | undefined {
  try {
    const { root, xmlFault, problems } = parser.parseToShow(xhtml);
    for (const problem of problems) report(problem);
    reportRemarksInNumbers(xhtml, report);
    if (xmlFault) {
      report({
        severity: 'warning',
        rule: 'publish-lenient-html',
        message: `The narrative was read as HTML. ${xmlFault}`,
        hint: 'Check the page against the approved text, and make the narrative well-formed XHTML.',
      });
    }
    return root;
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    report({ ...error.problem, line: undefined });
    return undefined;
  }
}

/** FHIR's own extension, and the guide's repeatable form of it. */
const TEXT_LINK = /\/StructureDefinition\/(textLink|epi-text-link)$/;

/** The resources that a section is about. Those tied to particular words come first, as the more exact. */
function mentionsOf(
  { section, given, heading, source }: PendingSection,
  all: PendingSection[],
  from: Composition,
  anchors: Anchors,
): Mention[] {
  const links = [given.text, given, ...(given.entry ?? [])]
    .flatMap((holder) => holder?.extension ?? [])
    .filter(({ url }) => TEXT_LINK.test(url));
  const exact = links.flatMap(({ extension = [] }) => {
    const values = (name: string): string[] =>
      extension.flatMap(({ url, valueString, valueUri }) => (url === name ? (valueString ?? valueUri ?? []) : []));
    // Identical narratives are parsed once, so an id given to one would be repeated in the others.
    const own = all.some((other) => other.source === source && other.section !== section) ? undefined : source;
    const anchor = (own && anchors.claimWithin(own, values('htmlid'), showsChildren)) ?? section.id;
    // A fragment after the address names an element of the resource.
    return values('data').map((data) => ({ anchor, target: { reference: data.replace(/(?<=.)#.*/, '') } }));
  });
  const whole = (given.entry ?? []).map((target) => ({ anchor: section.id, target }));
  return [...exact, ...whole].map((mention) => ({ ...mention, section, title: heading, from }));
}

/** A Composition's sections as safe HTML, and as plain text in reading order. */
export async function readSections(
  composition: Composition,
  { parser, figures, report }: SectionTools,
): Promise<{
  sections: Section[];
  texts: SectionText[];
  mentions: Mention[];
  anchors: Anchors;
  paths: Map<string, Path>;
}> {
  const anchors = new Anchors();
  const pending: PendingSection[] = [];

  function outline(source: CompositionSection, path: Path, parentLevel: number, above?: string): Section {
    const title = joinText([source.title]);
    const code = source.code?.coding?.[0]?.code;
    const level = title ? parentLevel + 1 : parentLevel;
    const section: Section = { id: anchors.claim(source.id, title ?? ''), title, code, level, html: '', sections: [] };
    const reportHere = reportUnder(report, [...path, 'text', 'div']);
    const div = source.text?.div;
    pending.push({
      section,
      given: source,
      heading: title ?? above,
      path,
      source: div ? parseNarrative(div, parser, reportHere) : undefined,
      report: reportHere,
      nodes: [],
      text: '',
    });
    section.sections = (source.section ?? []).map((child, index) =>
      outline(child, [...path, 'section', index], level, title ?? above),
    );
    return section;
  }

  const sections = composition.section?.map((section, index) => outline(section, ['section', index], 1)) ?? [
    outline({ text: composition.text }, [], 1),
  ];
  anchors.claimLinkTargets(
    pending.flatMap(({ source }) => source ?? []),
    showsChildren,
  );
  const mentions = pending.flatMap((entry) => mentionsOf(entry, pending, composition, anchors));
  // Composition.text is not shown beside sections, but a sheet in it styles them.
  const cover = composition.section && composition.text?.div;
  const coverSource = cover && /<style/i.test(cover) ? parseNarrative(cover, parser, () => undefined) : undefined;
  const sheets = new Sheets([coverSource, ...pending.map(({ source }) => source)].flatMap((source) => source ?? []));
  for (const entry of pending) {
    if (!entry.source) continue;
    entry.nodes = sanitise(entry.source, {
      anchors,
      sheets,
      headingLevel: entry.section.level,
      report: entry.report,
      figure: (source, width) => figures.place(source, width, entry.report),
    });
  }
  await figures.finish();
  for (const entry of pending) {
    const { section, given, nodes } = entry;
    entry.text = toText(nodes);
    section.html = toHtml(nodes);
    // Many files give a reason beside the content, where it would be untrue.
    if (given.emptyReason && !section.html && !section.sections.length)
      section.emptyReason = conceptText(given.emptyReason);
  }
  proofread(composition.title, pending, report);
  return {
    sections,
    mentions,
    anchors,
    paths: new Map(pending.map(({ section, path }) => [section.id, path])),
    texts: pending.map(({ section: { title, code }, text }) => ({ title, code, text })),
  };
}
