import type { Designations } from '../fhir/designations.js';
import { type Problem, type Report, reportUnder } from '../fhir/findings.js';
import { BundleIndex, identifierToken } from '../fhir/references.js';
import { joinText } from '../fhir/text.js';
import type { Bundle, Composition } from '../fhir/types.js';
import { Figures } from '../narrative/figures.js';
import type { MediaFile } from '../narrative/images.js';
import type { NarrativeParser } from '../narrative/source.js';
import { once } from '../shared/collections.js';
import { digestOf } from '../shared/hash.js';
import { didYouMean } from '../shared/suggest.js';
import { shorten } from '../shared/text.js';
import { applyOrigin, type FormerNaming, type Nameable } from './context.js';
import { languageOf } from './document-language.js';
import { aliasesOf, approvalOf, KNOWN_STATUSES, relationsOf } from './identity.js';
import { kindOf } from './kind.js';
import { languageTag } from './language.js';
import { allSections, type Approval, type DocumentBody, type DocumentSummary, type ListSummary } from './model.js';
import { nameOf } from './names.js';
import { takeOrigin } from './origin.js';
import type { ReadPart } from './outline/model.js';
import { outlineOf, withoutText } from './outline/outline.js';
import { keyFactsOf, readProducts } from './product/read.js';
import { Source } from './product/source.js';
import { termsOf } from './product/terms.js';
import { compareWithData } from './proofreading/disagreements.js';
import { reportGaps } from './proofreading/gaps.js';
import { binaryFinder, readSections } from './sections.js';
import { servableBundle } from './servable.js';
import { directSections, inLanguage, languageOfText } from './true-language.js';

/** A document in full, before it is split into a summary and stored parts. */
export interface EpiDocument extends Nameable {
  body: DocumentBody;
  /** The body's outline, with each part's text. */
  outline: ReadPart[];
  media: MediaFile[];
  /** Has tracked changes or comments, as a draft may. */
  hasReviewMarkup?: boolean;
  /** As valid as it can be made, and without anything that is not this one document. */
  bundle(): Bundle;
  /** The same with the source's own language tag. */
  taggedBundle(): Bundle;
}

export interface DocumentContext {
  index: number;
  line: number;
  fullUrl?: string;
  /** A security label keeps it from the public, whatever its status. */
  restricted?: boolean;
  /** Digests of the resources beside the Composition. */
  parts: string;
  /** The Lists in the same file. */
  lists: ListSummary[];
  defaultLanguage: string;
  /** The publisher's word on its language, which outranks the tag and the text. */
  givenLanguage?: string;
  hasSiblings?: boolean;
  gtinSystems: string[];
  designations?: Designations[];
  formerNaming?: FormerNaming;
  parser: NarrativeParser;
  /** Takes paths relative to the Bundle. */
  report: Report;
}

/** What depends on the language. */
type Reading = ReturnType<typeof nameOf> & { resources: Source; products: DocumentBody['products'] };

/** Another document inside this one has a status of its own, and must not travel with the download. */
function withoutOtherDocuments(bundle: Bundle, composition: Composition, report: Report): Bundle {
  const isOther = (resource: { resourceType: string } | undefined): boolean =>
    resource !== composition && (resource?.resourceType === 'Bundle' || resource?.resourceType === 'Composition');
  const entry = (bundle.entry ?? []).filter(({ resource }, position) => {
    const holder = resource && 'contained' in resource ? resource : undefined;
    const hasOther = isOther(resource) || holder?.contained?.some(isOther);
    if (hasOther) {
      report({
        severity: 'error',
        rule: 'publish-nested-document',
        path: ['entry', position],
        message: 'The document holds a second document, which is not published.',
        hint: 'Give each Composition a document Bundle of its own.',
      });
      if (holder) holder.contained = holder.contained?.filter((inner) => !isOther(inner));
    }
    return !isOther(resource);
  });
  return { ...bundle, entry };
}

const isTestData = ({ meta }: Bundle | Composition): boolean =>
  [...(meta?.security ?? []), ...(meta?.tag ?? [])].some(({ code }) => code === 'HTEST');

export async function readDocument(source: Bundle, context: DocumentContext): Promise<EpiDocument> {
  const origin = takeOrigin(source);
  const position = source.entry?.findIndex(({ resource }) => resource?.resourceType === 'Composition') ?? -1;
  const found = source.entry?.[position]?.resource;
  const composition = found?.resourceType === 'Composition' ? found : ({ resourceType: 'Composition' } as Composition);
  const report = reportUnder(context.report, found ? ['entry', position, 'resource'] : []);
  const stated = approvalOf(composition.status);
  const approval = context.restricted ? 'withheld' : stated;
  if (!found) {
    report({
      severity: 'blocking',
      rule: 'publish-no-composition',
      message: 'The document Bundle has no Composition.',
      hint: 'Make the Composition its first entry.',
    });
  } else if (approval === 'unknown') {
    const problem = composition.status
      ? `The status "${shorten(composition.status, 40)}" does not say`
      : 'Without a status, nothing says';
    const hint =
      didYouMean(composition.status ?? '', KNOWN_STATUSES) ??
      'Use "final" for approved text and "preliminary" for a draft.';
    report({
      severity: 'blocking',
      rule: 'publish-status',
      path: ['status'],
      message: `${problem} whether this text is approved.`,
      hint,
    });
  }

  const bundle = withoutOtherDocuments(source, composition, context.report);
  const sourceDigest = digestOf({ ...composition, id: undefined, meta: undefined }, context.parts);
  const index = new BundleIndex(bundle);
  const figures = new Figures(binaryFinder(composition, index));
  const { sections, texts, mentions, anchors, paths } = await readSections(composition, {
    parser: context.parser,
    figures,
    report,
  });
  if (found && !texts.some(({ title, text }) => title ?? text)) {
    report({
      severity: 'blocking',
      rule: 'publish-no-text',
      message: 'The document has no text.',
      hint: 'Add its sections under Composition.section.',
    });
  }
  const aliases = aliasesOf(bundle, composition, context.fullUrl);
  const unnamed: Problem[] = [];
  const knownLanguage =
    languageTag(origin.tagged) ??
    languageOf(bundle, composition, aliases, { ...context, report: (problem) => unnamed.push(problem) });
  const tagged = knownLanguage ?? context.defaultLanguage;
  // A tag from a catalogue that served it holds only for as long as the Composition agrees.
  const given =
    context.givenLanguage ?? (origin.language === composition.language ? languageTag(origin.language) : undefined);
  const settled =
    given ?? (await languageOfText(texts, tagged, context.hasSiblings ? `#${context.index}` : '', report));
  if (!settled) unnamed.forEach((problem) => report(problem));
  const language = settled ?? tagged;
  const kind = kindOf(composition);
  const readIn = async (tag: string, report: Report): Promise<Reading> => {
    const resources = new Source({
      bundle,
      index,
      language: tag,
      figures,
      mentions,
      gtinSystems: context.gtinSystems,
      report,
    });
    const named = nameOf(composition, index, { language: tag, kind, sections: texts });
    return { ...named, resources, products: await readProducts(resources) };
  };
  const reading = await readIn(language, context.report);
  // Its fingerprint and released addresses stay as the tag made them, whatever is found out about its language.
  const asTagged = language === tagged ? reading : await readIn(tagged, () => undefined);
  const { name = '', productKeys, statedName, resources, products } = reading;
  const released = context.formerNaming?.ofDocument(composition, index, tagged, texts);
  const identity = {
    approval,
    identifier: identifierToken(bundle.identifier),
    versionIdentifier: identifierToken(composition.identifier?.[0]),
    relations: relationsOf(composition),
    language,
    kind,
    title: shorten(joinText([composition.title]) ?? '', 400),
    productKeys,
    version: composition.version?.trim() || undefined,
    date: composition.date,
  };
  const textDigest = digestOf(allSections(sections).map(({ title, level, html }) => [title, level, html]));
  // Released addresses that collide are told apart by this, so it keeps the released keys and kind.
  const fingerprintAs = (as: Approval): string =>
    digestOf(
      {
        ...identity,
        language: tagged,
        approval: as,
        productKeys: released?.productKeys ?? productKeys,
        kind: released?.kind ?? kind,
      },
      textDigest,
      asTagged.products,
    );
  directSections(allSections(sections), texts, language);
  const outline = outlineOf(sections, language, kind, anchors);
  reportGaps(outline, allSections(sections), paths, report);
  compareWithData({ language, outline, paths }, products, report);
  const terms = termsOf(index.resources, {
    language,
    text: () => texts.map(({ title = '', text }) => `${title} ${text}`).join(' '),
    designations: context.designations ?? [],
  });
  const body: DocumentBody = { sections, outline: outline.map(withoutText), products: { ...products, terms } };
  const summary: DocumentSummary = {
    ...identity,
    index: context.index,
    line: context.line,
    mistaken: composition.status === 'entered-in-error' || undefined,
    rejected: false,
    aliases,
    name,
    released,
    mistagged:
      language === tagged
        ? undefined
        : { language: tagged, ...(asTagged.name && { name: asTagged.name, productKeys: asTagged.productKeys }) },
    facts: keyFactsOf(body.products, composition, resources),
    lastUpdated: bundle.meta?.lastUpdated,
    serverVersion: bundle.meta?.versionId,
    fictional: isTestData(bundle) || isTestData(composition),
    textDigest,
    sourceDigest,
    parts: context.parts,
    fingerprint: fingerprintAs(approval),
    restricted: context.restricted ? { approval: stated, fingerprint: fingerprintAs(stated) } : undefined,
  };

  const taggedBundle = once(() => servableBundle(bundle, knownLanguage, context.parser));
  const document: EpiDocument = {
    summary,
    body,
    outline,
    texts,
    statedName,
    media: [...figures.files.values()],
    bundle: once(() => (settled ? inLanguage(taggedBundle(), settled, tagged) : taggedBundle())),
    taggedBundle,
  };
  applyOrigin(document, origin);
  return document;
}
