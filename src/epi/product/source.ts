import { type Path, type Report, reportUnder } from '../../fhir/findings.js';
import type { BundleIndex } from '../../fhir/references.js';
import { conceptText, joinText } from '../../fhir/text.js';
import type { Attachment, Bundle, CodeableReference, FhirResource, Reference } from '../../fhir/types.js';
import { bytesOfData, type Figures } from '../../narrative/figures.js';
import { mediaFile } from '../../narrative/images.js';
import { productName } from '../names.js';
import type { Value } from './model.js';
import { Ownership } from './ownership.js';
import { type Mention, Ties } from './ties.js';

export interface SourceOptions {
  bundle: Bundle;
  index: BundleIndex;
  language: string;
  /** Identifier systems, besides GS1's own, whose values are GTINs. */
  gtinSystems: string[];
  figures: Figures;
  mentions: Mention[];
  /** Takes paths relative to the Bundle. */
  report: Report;
}

/** A document's structured resources, with the means to name what they refer to. */
export class Source {
  readonly index: BundleIndex;
  readonly language: string;
  readonly ownership: Ownership;
  readonly ties: Ties;
  /** The Groups that are shown with a statement. */
  readonly populations = new Set<FhirResource>();

  constructor(readonly options: SourceOptions) {
    ({ index: this.index, language: this.language } = options);
    this.ownership = new Ownership(this.index);
    this.ties = new Ties(options.mentions, this.index);
  }

  reportOn(resource: FhirResource): Report {
    const position = this.options.bundle.entry?.findIndex((entry) => entry.resource === resource) ?? -1;
    const path: Path = position < 0 ? [] : ['entry', position, 'resource'];
    return reportUnder(this.options.report, path);
  }

  nameOf(resource: FhirResource | undefined): string | undefined {
    if (!resource) return undefined;
    switch (resource.resourceType) {
      case 'MedicinalProductDefinition':
        return productName(resource, this.language).text;
      case 'SubstanceDefinition':
        return (
          joinText([(resource.name?.find(({ preferred }) => preferred) ?? resource.name?.[0])?.name]) ??
          conceptText(resource.code?.[0]?.code)
        );
      case 'ManufacturedItemDefinition':
        return joinText([resource.name]) ?? conceptText(resource.manufacturedDoseForm);
      case 'AdministrableProductDefinition':
        return conceptText(resource.administrableDoseForm);
      case 'RegulatedAuthorization':
        return resource.identifier?.[0]?.value;
      case 'DocumentReference':
        return resource.description ?? resource.content?.[0]?.attachment?.title;
      case 'MedicationKnowledge':
        return resource.name?.[0] ?? conceptText(resource.code);
      case 'DeviceDefinition':
        return resource.deviceName?.[0]?.name ?? resource.description;
      case 'Ingredient':
        return this.concept(resource.substance?.code, resource, 'SubstanceDefinition');
      case 'ClinicalUseDefinition':
        return conceptText(
          resource.indication?.diseaseSymptomProcedure?.concept ??
            resource.contraindication?.diseaseSymptomProcedure?.concept ??
            resource.undesirableEffect?.symptomConditionEffect?.concept ??
            resource.warning?.code,
        );
      default:
        return 'name' in resource && typeof resource.name === 'string'
          ? joinText([resource.name])
          : 'code' in resource && typeof resource.code === 'object' && !Array.isArray(resource.code)
            ? conceptText(resource.code)
            : undefined;
    }
  }

  /** What a reference leads to, or failing that what it says of itself. */
  target(reference: Reference | undefined, from: FhirResource, ...types: string[]): string | undefined {
    return (
      this.nameOf(this.index.resolve(reference, from, types.length ? types : undefined)) ??
      joinText([reference?.display ?? reference?.identifier?.value])
    );
  }

  organisations(references: (Reference | undefined)[] | undefined, from: FhirResource): string[] {
    return references?.flatMap((reference) => this.target(reference, from, 'Organization') ?? []) ?? [];
  }

  concept(given: CodeableReference | undefined, from: FhirResource, ...types: string[]): string | undefined {
    const { concept, reference } = given ?? {};
    const isNamed = concept?.text ?? concept?.coding?.some(({ display }) => display);
    return (isNamed ? undefined : this.target(reference, from, ...types)) ?? conceptText(concept);
  }

  /** A picture to show, a PDF to offer, or a link to follow. Nothing is ever fetched. */
  async attachment({ data, url, title }: Attachment, from: FhirResource, label?: string): Promise<Value> {
    const text = title ?? label;
    const base64 = data ?? (url && this.index.resolveAs('Binary', { reference: url }, from)?.data);
    if (!base64 && url && /^https?:\/\//.test(url) && URL.canParse(url))
      return { text: text ?? url, href: new URL(url).href };
    const bytes = base64 ? bytesOfData(base64) : undefined;
    if (bytes?.subarray(0, 5).toString() === '%PDF-') {
      const file = mediaFile(bytes, 'pdf');
      this.options.figures.files.set(file.name, file);
      return { text, file: file.name };
    }
    const image = await this.options.figures.add(bytes, text ?? '', this.reportOn(from));
    return image
      ? { text, image: { name: image.name, width: image.width, height: image.height } }
      : { text, missing: true };
  }

  /** The attachments of the DocumentReferences that are in force. */
  async documents(references: Reference[] | undefined, from: FhirResource): Promise<Value[]> {
    const values: Value[] = [];
    for (const reference of references ?? []) {
      const document = this.index.resolveAs('DocumentReference', reference, from);
      if (!document || (document.status && document.status !== 'current')) continue;
      for (const { attachment } of document.content ?? [])
        if (attachment)
          values.push({
            ...(await this.attachment(attachment, document, document.description)),
            date: attachment.creation ?? document.date,
          });
    }
    return values;
  }
}
