// Any element of any resource as a table row, by its R5 definition.
import { propertiesOf, type Property } from '../../fhir/definitions.js';
import { shownNumber } from '../../fhir/numbers.js';
import { conceptText } from '../../fhir/text.js';
import type { CodeableConcept, Extension, FhirResource } from '../../fhir/types.js';
import { asArray, isRecord, lookUp } from '../../shared/collections.js';
import { datatypeValue, isSimple, withReadableTiming } from './datatypes.js';
import { fact, type Given } from './facts.js';
import type { Fact, FactKey } from './model.js';
import { isPlaced, mayBePlaced } from './placed.js';
import type { Source } from './source.js';

type Node = Record<string, unknown>;

export const DOSING_GUIDELINE = '/ext-epi-dosing-guideline';

/** About the record, or bytes, rather than about the medicine. */
const NOT_FOR_READERS = new Set(['id', 'meta', 'implicitRules', 'contained']);
const isForReaders = ({ key, type }: Property, parent: string): boolean =>
  !NOT_FOR_READERS.has(key) &&
  type !== 'Narrative' &&
  type !== 'base64Binary' &&
  !(key === 'language' && type === 'code' && !parent.includes('.')) &&
  !(parent === 'Attachment' && (key === 'contentType' || key === 'size'));

/** What goes without saying. */
const USUAL: Record<string, unknown[]> = {
  status: ['active', 'current'],
  active: [true],
  type: ['person'],
  membership: ['definitional'],
};

// prettier-ignore
const NAMESAKES: FactKey[] = [
  'name', 'type', 'status', 'statusDate', 'description', 'identifier', 'code', 'manufacturer', 'version', 'date', 'route',
  'dose', 'role', 'category', 'classification', 'jurisdiction', 'contact', 'address', 'indication', 'duration', 'domain',
  'material', 'population', 'firstDose', 'maxSingleDose', 'maxDosePerDay', 'maxDosePerTreatmentPeriod',
  'maxTreatmentPeriod', 'targetSpecies', 'withdrawalPeriod',
];

/** Elements that have a translated label. The others keep their English name. */
const LABELS: Record<string, FactKey> = {
  ...Object.fromEntries(NAMESAKES.map((key) => [key, key])),
  applicability: 'condition',
  country: 'region',
  maxDosePerAdministration: 'maxSingleDose',
};

function row(name: string, given: Given): Fact[] {
  const key = lookUp(LABELS, name);
  if (key) return fact(key, given);
  const words = name
    .replace(/^ext-(epi-)?/, '')
    .replace(/[-_]/g, ' ')
    .replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (letter) => ` ${letter.toLowerCase()}`);
  return fact('element', given, words.charAt(0).toUpperCase() + words.slice(1));
}

/** Says which of several parts the rows are about, when the rest of it is in the tables. */
function headingOf({ productName, name, type, code, country }: Node): string | undefined {
  const first = [productName, name, type, code, country]
    .flat()
    .find((item) => typeof item === 'string' || isRecord(item));
  return typeof first === 'string' ? first : conceptText(first as CodeableConcept | undefined);
}

/** Reads the elements of one resource. */
export class Elements {
  constructor(
    private readonly resource: FhirResource,
    private readonly source: Source,
  ) {}

  /** What the tables have no place for, in the resource or in one of its parts. */
  unplaced(node: object = this.resource, type: string = this.resource.resourceType, except: string[] = []): Fact[] {
    return this.rows(node as Node, type, except, true);
  }

  all(node: object, type: string, except: string[] = []): Fact[] {
    return this.rows(node as Node, type, except, false);
  }

  /** The value of an extension, or of another part with a `value[x]`. */
  valueOf(node: object, type: string): Given {
    return this.present(node as Node, type)
      .filter(({ element }) => element.name === 'value')
      .map((property) => this.values(node as Node, property, false));
  }

  extensions(extensions: Extension[] | undefined): Fact[] {
    return (extensions ?? []).flatMap((item) =>
      row(item.url?.split('/').pop() ?? 'extension', [
        this.valueOf(item, 'Extension'),
        { facts: this.extensions(item.extension) },
      ]),
    );
  }

  /** In the order of the definition, so that XML and JSON read alike. */
  private present(node: Node, type: string): Property[] {
    const properties = propertiesOf(type);
    return Object.keys(node)
      .flatMap((key) => properties.get(key) ?? [])
      .sort((a, b) => a.position - b.position);
  }

  private rows(given: Node, type: string, except: string[], unplacedOnly: boolean): Fact[] {
    const node = type === 'Timing.repeat' ? withReadableTiming(given, this.source.language) : given;
    return this.present(node, type).flatMap((property) => {
      const { key, element } = property;
      if ((unplacedOnly && isPlaced(type, element.name)) || except.includes(element.name)) return [];
      if (!isForReaders(property, type) || lookUp(USUAL, key)?.includes(node[key])) return [];
      if (property.type !== 'Extension') return row(element.name, this.values(node, property, unplacedOnly));
      const isDosing = ({ url }: Extension): boolean =>
        type === 'ClinicalUseDefinition.indication' && Boolean(url?.endsWith(DOSING_GUIDELINE));
      return this.extensions(asArray(node[key] as Extension[]).filter((item) => !isDosing(item)));
    });
  }

  private values(node: Node, { key, type }: Property, unplacedOnly: boolean): Given {
    return asArray(node[key]).map((item): Given => {
      if (typeof item === 'number') return shownNumber(node, key) ?? String(item);
      if (!isRecord(item) || isSimple(type)) return datatypeValue(item, type, this.resource, this.source);
      const partly = unplacedOnly && mayBePlaced(this.resource.resourceType, key);
      const facts = this.rows(item, type, [], partly);
      // "Target species: Cattle" reads better than "Target species: Code: Cattle".
      const lead = facts.find((part) => (part.key === 'code' || part.key === key) && part.values.length === 1);
      const [named] = lead?.values ?? [];
      if (named?.text && !named.facts) return { ...named, facts: facts.filter((part) => part !== lead) };
      const heading = partly && facts.length ? headingOf(item) : undefined;
      const isRepeated = facts.some(({ values }) => values.some(({ text }) => text === heading));
      return facts.length > 0 && { text: isRepeated ? undefined : heading, facts };
    });
  }
}
