import type { Designations } from '../fhir/designations.js';
import {
  type Finding,
  type Path,
  pathText,
  type Problem,
  type Report,
  reportUnder,
  Unreadable,
} from '../fhir/findings.js';
import { type ParsedResource, parseResource } from '../fhir/parse.js';
import type { List } from '../fhir/types.js';
import { NarrativeParser } from '../narrative/source.js';
import { distinctBy } from '../shared/collections.js';
import { claimsOf } from '../validate/guides.js';
import type { Validation, Validator } from '../validate/validator.js';
import { type FormerNaming, nameFromEnvelope } from './context.js';
import { translateDialects } from './dialects.js';
import { type EpiDocument, readDocument } from './document.js';
import { type Part, partsOf } from './envelope.js';
import { readList } from './list.js';
import { resolveLanguageNumber } from './listed-language.js';
import type { DocumentSummary, ListSummary } from './model.js';
import { takeOrigin } from './origin.js';
import { refusedDocuments } from './refused.js';
import { checkReviewMarkup } from './review-markup.js';
import { trustedResource } from './safety.js';
import { servableList } from './servable.js';
import { partDigests } from './withholding/parts.js';
import { isWhollyRestricted, redactBundle, redactList } from './withholding/redact.js';

export interface ReadOptions {
  /** Assumed for a document that names no language. */
  defaultLanguage?: string;
  /** Identifier systems, besides GS1's own, whose values are GTINs. */
  gtinSystems?: string[];
  /** What the publisher's CodeSystems call their codes. */
  designations?: Designations[];
  /** The publisher's own names, which only look like review markup. `all` is for what is already published. */
  allowedMarkup?: string[] | 'all';
  /** The languages that Lists in other files give to the names in `languageWanted`. */
  listedLanguages?: Record<string, string[]>;
  /** The publisher's word on the language of the documents: `#0` is the first, and the empty key is all. */
  givenLanguages?: Record<string, string>;
  formerNaming?: FormerNaming;
  /** Without one, only the publishing rules are checked. */
  validator?: Validator;
  /** Validate even a resource that is no ePI and claims no profile. */
  checkEverything?: boolean;
}

export interface EpiList {
  summary: ListSummary;
  resource(): List;
}

/** A finding, before it is known which file it is in. */
export type FileFinding = Omit<Finding, 'file'>;

export interface EpiFile extends Partial<Pick<Validation, 'guide' | 'unchecked'>> {
  documents: EpiDocument[];
  lists: EpiList[];
  findings: FileFinding[];
  /** Of a file that cannot be parsed: the documents whose identity is certain all the same. */
  refused?: DocumentSummary[];
  /** The names of documents that are blocked until a List tells their language. */
  languageWanted?: string[];
}

const isBlocking = ({ severity }: Problem): boolean => severity === 'blocking';

const skipped = (what: string): Problem => ({
  severity: 'warning',
  rule: 'publish-skipped',
  line: 1,
  message: `The file was skipped: ${what}.`,
  hint: 'Move it out of the content folder if it is not meant to be published.',
});

async function readParts(
  parts: Part[],
  { resource, lines }: ParsedResource,
  options: ReadOptions,
  report: Report,
): Promise<Omit<EpiFile, 'findings'>> {
  const parser = new NarrativeParser();
  const { problems: invalid, ...validation } = options.validator?.validate(resource, parser) ?? {};
  invalid?.forEach((problem) => report(problem));
  const lineOf = (path: Path): number => lines.find(resource, path);
  const lists: EpiList[] = [];
  const documents: EpiDocument[] = [];
  const languageWanted: string[] = [];

  for (const part of parts.filter(({ type }) => type === 'list')) {
    const problems: Problem[] = [];
    const list = trustedResource(part, (problem) => problems.push(problem));
    problems.forEach(reportUnder(report, part.path));
    if (list?.resourceType !== 'List' || problems.some(isBlocking)) continue;
    if (isWhollyRestricted(list, part.envelopes, reportUnder(report, part.path))) continue;
    redactList(list, reportUnder(report, part.path));
    takeOrigin(list);
    lists.push({
      resource: () => servableList(list, parser),
      summary: {
        ...readList(list, lists.length, (...path) => lineOf([...part.path, ...path])),
        releasedName: options.formerNaming?.ofList(list),
      },
    });
  }

  const documentParts = parts.filter(({ type }) => type === 'document');
  for (const part of documentParts) {
    const problems: Problem[] = [];
    const note: Report = (problem) => problems.push(problem);
    const bundle = trustedResource(part, note);
    if (bundle?.resourceType !== 'Bundle') continue;
    const restricted = isWhollyRestricted(bundle, part.envelopes, note);
    const given = partDigests(bundle);
    const collect = redactBundle(bundle, note);
    const shown = problems.some(({ rule }) => rule === 'publish-withheld') ? partDigests(bundle) : given;
    if (options.allowedMarkup !== 'all') checkReviewMarkup(bundle, parser, options.allowedMarkup ?? [], collect);
    const { fullUrl } = part;
    const ownLists = lists.map(({ summary }) => summary);
    const wanted = resolveLanguageNumber(bundle, {
      fullUrl,
      lists: ownLists,
      elsewhere: options.listedLanguages,
      report: collect,
    });
    const document = await readDocument(bundle, {
      index: documents.length,
      line: lineOf(part.path),
      fullUrl,
      restricted,
      parts: shown.join(' '),
      lists: ownLists,
      defaultLanguage: wanted ? 'und' : (options.defaultLanguage ?? 'en'),
      givenLanguage: options.givenLanguages?.[`#${documents.length}`] ?? options.givenLanguages?.[''],
      hasSiblings: documentParts.length > 1,
      gtinSystems: options.gtinSystems ?? [],
      designations: options.designations,
      formerNaming: options.formerNaming,
      parser,
      report: (problem) => (wanted && problem.rule === 'publish-language' ? undefined : collect(problem)),
    });
    const withheldParts = shown === given ? [] : given.filter((part) => !shown.includes(part));
    if (withheldParts.length) document.summary.withheldParts = withheldParts;
    if (wanted) {
      // In any real language, it would supersede that language's text.
      document.summary.language = 'und';
      languageWanted.push(...wanted);
    }
    // A draft is never shown, so nothing in it can make the site unsafe. Tracked changes are at home there.
    const relevant =
      document.summary.approval === 'withheld'
        ? problems
            .filter(({ rule }) => rule !== 'publish-tracked-changes')
            .map((problem): Problem => (isBlocking(problem) ? { ...problem, severity: 'error' } : problem))
        : problems;
    relevant.forEach(reportUnder(report, part.path));
    document.summary.rejected = relevant.some(isBlocking);
    document.hasReviewMarkup = problems.some(({ rule }) => rule === 'publish-tracked-changes');
    documents.push(document);
  }
  nameFromEnvelope(
    documents,
    lists.map(({ summary }) => summary),
    options.formerNaming,
  );
  return { documents, lists, ...validation, ...(languageWanted.length && { languageWanted }) };
}

/** Reports why a file cannot be parsed, and finds which documents it holds. Nothing else of them is kept. */
async function readRefused(
  bytes: Buffer,
  { problem }: Unreadable,
  options: ReadOptions,
  report: Report,
): Promise<Omit<EpiFile, 'findings'>> {
  const languageWanted: string[] = [];
  const { refused, hasDoubtful } = await refusedDocuments(bytes, async (parts, parsed) => {
    const file = await readParts(parts, parsed, { ...options, validator: undefined }, () => undefined);
    languageWanted.push(...(file.languageWanted ?? []));
    return file.documents.map(({ summary }) => summary);
  }).catch((error: unknown) => {
    if (!(error instanceof Unreadable || error instanceof TypeError || error instanceof RangeError)) throw error;
    return { refused: [], hasDoubtful: true };
  });
  const doubt = hasDoubtful ? ' Until then, an earlier version that it replaces may stay current.' : '';
  report({ ...problem, hint: problem.hint + doubt });
  return { documents: [], lists: [], refused, languageWanted };
}

/** Reads the documents and Lists in one JSON or XML file. Bad input gives findings, never an exception. */
export async function readEpiFile(bytes: Uint8Array, options: ReadOptions = {}): Promise<EpiFile> {
  const problems: Problem[] = [];
  const report: Report = (problem) => problems.push(problem);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  let parsed: ParsedResource | undefined;
  let content: Omit<EpiFile, 'findings'> = { documents: [], lists: [] };
  try {
    parsed = parseResource(buffer, report);
    // What is malformed in the XML may be anywhere in the text, so no document in the file is trusted.
    const isMalformed = problems.some(isBlocking);
    if (parsed) translateDialects(parsed.resource, report);
    const parts = parsed ? partsOf(parsed.resource) : [];
    // A lone resource is not published, but one that claims a profile is there to be checked.
    if (
      parsed &&
      (parts.length ||
        options.checkEverything ||
        claimsOf(parsed.resource).length ||
        parsed.resource.resourceType === 'Bundle')
    )
      content = await readParts(parts, parsed, options, report);
    if (!parts.length)
      report(
        skipped(
          parsed
            ? `this ${parsed.resource.resourceType} holds no document Bundle or List`
            : 'it is not a FHIR resource',
        ),
      );
    if (isMalformed) for (const { summary } of content.documents) summary.rejected = true;
  } catch (error) {
    // One strange file should be named and refused, not bring down a build of thousands.
    const fault =
      error instanceof TypeError || error instanceof RangeError
        ? new Unreadable(
            `The file could not be read: ${error.message}.`,
            'Check it with another FHIR tool, and report this as a bug.',
          )
        : error;
    if (!(fault instanceof Unreadable)) throw fault;
    if (parsed || fault.rule === 'publish-limit') report(fault.problem);
    else content = await readRefused(buffer, fault, options, report);
  }
  const findings = problems.map(({ path, line, ...problem }) => ({
    ...problem,
    line: line ?? parsed?.lines.find(parsed.resource, path ?? []) ?? 1,
    path: path && parsed && pathText(parsed.resource.resourceType, path),
  }));
  return {
    ...content,
    findings: distinctBy(findings, ({ rule, path, message }) => `${rule} ${path} ${message}`).sort(
      (a, b) => a.line - b.line,
    ),
  };
}
