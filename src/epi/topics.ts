// What a section is about, for section search, side-by-side reading and a leaflet's short cuts.
import { distinct, lookUp } from '../shared/collections.js';
import type { Kind } from './model.js';

/** The topics that search can be limited to. */
export const TOPICS = [
  'indications',
  'dosage',
  'contraindications',
  'warnings',
  'interactions',
  'pregnancy',
  'driving',
  'side-effects',
  'overdose',
  'ingredients',
  'storage',
] as const;
export type Topic = (typeof TOPICS)[number];

/** Only leaflets have a section on a missed dose, so it is no topic to search in. */
export type Subject = Topic | 'missed-dose' | 'alcohol' | 'children' | 'breast-feeding';

interface Signs {
  /** The last three digits of the EU template's codes, in SmPCs and then in leaflets. */
  qrd: number[];
  loinc?: string[];
  smpc?: string[];
  leaflet?: string;
}

const SIGNS: Record<Subject, Signs> = {
  indications: { qrd: [799, 895], loinc: ['34067-9'], smpc: ['4.1'], leaflet: '1' },
  dosage: { qrd: [800, 801, 802, 803, 804, 905], loinc: ['34068-7'], smpc: ['4.2'], leaflet: '3' },
  contraindications: { qrd: [805, 897], loinc: ['34070-3', '50570-1'], smpc: ['4.3'] },
  warnings: { qrd: [806, 898, 899], loinc: ['34066-1', '43685-7', '34071-1', '42232-9'], smpc: ['4.4'] },
  interactions: { qrd: [809, 900, 901], loinc: ['34073-7', '34074-5'], smpc: ['4.5'] },
  pregnancy: {
    qrd: [811, 812, 813, 814, 902],
    loinc: ['42228-7', '34080-2', '34079-4', '77290-5', '77291-3', '53414-9'],
    smpc: ['4.6'],
  },
  driving: { qrd: [815, 903], smpc: ['4.7'] },
  'side-effects': { qrd: [816, 910], loinc: ['34084-4'], smpc: ['4.8'], leaflet: '4' },
  overdose: { qrd: [819, 907], loinc: ['34088-5'], smpc: ['4.9'] },
  ingredients: { qrd: [793, 837, 904, 915], loinc: ['34089-3', '55106-9', '51727-6'], smpc: ['2', '6.1'] },
  storage: { qrd: [840, 913], loinc: ['44425-7', '34069-5'], smpc: ['6.4'], leaflet: '5' },
  'missed-dose': { qrd: [908] },
  alcohol: { qrd: [] },
  children: { qrd: [] },
  'breast-feeding': { qrd: [] },
};

function tableOf(keysOf: (signs: Signs) => string[]): Record<string, Subject> {
  const subjects = Object.keys(SIGNS) as Subject[];
  return Object.fromEntries(subjects.flatMap((subject) => keysOf(SIGNS[subject]).map((key) => [key, subject])));
}

const BY_CODE = tableOf(({ qrd, loinc = [] }) => [...qrd.map((digits) => `200000029${digits}`), ...loinc]);
const BY_SMPC_NUMBER = tableOf(({ smpc = [] }) => smpc);
const BY_LEAFLET_NUMBER = tableOf(({ leaflet }) => distinct([leaflet]));

interface Outline<S> {
  title?: string;
  code?: string;
  sections: S[];
}

const numberOf = ({ title = '' }: Outline<unknown>): string | undefined => /^\d+(?:\.\d+)*(?=[.)\s])/.exec(title)?.[0];

/** Numbers mean a topic only in the template's own run of six chapters. */
const isLeafletOutline = (siblings: Outline<unknown>[]): boolean =>
  distinct(siblings.map(numberOf)).join('') === '123456';

/** Every section's subjects, in reading order: its own first, by its code or else its number, then those that it inherits. */
export function subjectsOf<S extends Outline<S>>(sections: S[], kind: Kind): Map<S, Subject[]> {
  const found = new Map<S, Subject[]>();
  function visit(siblings: S[], inherited: Subject[]): void {
    const isSmpc = kind === 'smpc' && !inherited.length;
    const byNumber = isSmpc
      ? BY_SMPC_NUMBER
      : kind === 'leaflet' && !inherited.length && isLeafletOutline(siblings)
        ? BY_LEAFLET_NUMBER
        : {};
    for (const section of siblings) {
      const own = lookUp(BY_CODE, section.code?.trim()) ?? lookUp(byNumber, numberOf(section));
      const subjects = distinct([own, ...inherited]);
      found.set(section, subjects);
      visit(section.sections, subjects);
    }
  }
  visit(sections, []);
  return found;
}
