// What a part is about, by its code, its number and its wording.
import { distinct, lookUp } from '../../shared/collections.js';
import type { Kind } from '../model.js';
import type { Subject } from '../topics.js';
import type { Branch } from './model.js';

/** Chapters of the templates that hold several subjects. */
const CHAPTERS = ['before-use', 'pack', 'clinical', 'pharmaceutical', 'populations'] as const;
export type Chapter = (typeof CHAPTERS)[number];
export type Sign = Subject | Chapter;

interface Marks {
  /** The last three digits of the EU template's codes, in SmPCs and then in leaflets. */
  qrd?: number[];
  loinc?: string[];
  smpc?: string[];
  leaflet?: string[];
}

const MARKS: Record<Sign, Marks> = {
  indications: { qrd: [799, 895], loinc: ['34067-9'], smpc: ['4.1'], leaflet: ['1'] },
  dosage: { qrd: [800, 801, 802, 803, 804, 905], loinc: ['34068-7'], smpc: ['4.2'], leaflet: ['3'] },
  contraindications: { qrd: [805, 897], loinc: ['34070-3', '50570-1'], smpc: ['4.3'] },
  warnings: { qrd: [806, 898, 899], loinc: ['34066-1', '43685-7', '34071-1', '42232-9'], smpc: ['4.4'] },
  interactions: { qrd: [809, 900, 901], loinc: ['34073-7', '34074-5'], smpc: ['4.5'] },
  pregnancy: {
    qrd: [811, 812, 813, 814, 902],
    loinc: ['42228-7', '34080-2', '34079-4', '77290-5', '77291-3', '53414-9'],
    smpc: ['4.6'],
  },
  driving: { qrd: [815, 903], smpc: ['4.7'] },
  'side-effects': { qrd: [816, 910], loinc: ['34084-4'], smpc: ['4.8'], leaflet: ['4'] },
  overdose: { qrd: [819, 907], loinc: ['34088-5'], smpc: ['4.9'] },
  ingredients: { qrd: [793, 837, 904, 915], loinc: ['34089-3', '55106-9', '51727-6'], smpc: ['2', '6.1'] },
  storage: { qrd: [840, 913], loinc: ['44425-7', '34069-5'], smpc: ['6.4'], leaflet: ['5'] },
  'missed-dose': { qrd: [908] },
  alcohol: {},
  children: { qrd: [807, 899, 906], loinc: ['34081-0'] },
  'breast-feeding': { qrd: [813], loinc: ['34080-2', '77290-5', '53414-9'] },
  'before-use': { qrd: [896], leaflet: ['2'] },
  pack: { qrd: [914], leaflet: ['6'] },
  clinical: { qrd: [798], smpc: ['4'] },
  pharmaceutical: { qrd: [836], smpc: ['6'] },
  populations: { loinc: ['43684-0'] },
};

const qrdCode = (digits: number): string => `200000029${digits}`;

function tableOf(keysOf: (marks: Marks) => string[] | undefined): Record<string, Sign[]> {
  const table: Record<string, Sign[]> = {};
  for (const sign of Object.keys(MARKS) as Sign[])
    for (const key of keysOf(MARKS[sign]) ?? []) (table[key] ??= []).push(sign);
  return table;
}

const BY_CODE = tableOf(({ qrd = [], loinc = [] }) => [...qrd.map(qrdCode), ...loinc]);
const BY_SMPC_NUMBER = tableOf(({ smpc }) => smpc);
const BY_LEAFLET_NUMBER = tableOf(({ leaflet }) => leaflet);
/** Codes for one side of a subject, such as fertility or food. */
const PARTIAL_CODES = [
  ...[802, 803, 804, 813, 814, 899, 901, 904].map(qrdCode),
  ...['34066-1', '34074-5', '34079-4', '34080-2', '77290-5', '77291-3'],
];
/** These narrow another subject, so they never contradict a code. */
const NARROWING: Sign[] = ['children', 'alcohol', 'breast-feeding'];

export const isSubject = (sign: Sign): sign is Subject => !(CHAPTERS as readonly Sign[]).includes(sign);

export const numberOf = ({ title = '' }: Branch): string | undefined => /^\d+(?:\.\d+)*(?=[.)\s])/.exec(title)?.[0];

/** It has a place of its own in a template, even if that is none of our subjects. */
export const isPlaced = (branch: Branch): boolean =>
  Boolean(!branch.place && numberOf(branch)) || /^(?:200000029\d{3}|(?!42229-5)\d{5}-\d)$/.test(branch.code ?? '');

export interface Meaning {
  signs: Sign[];
  /** What a code or number says against the wording. */
  overruled: Subject[];
  /** It is about one side of its subjects. */
  isPartial: boolean;
}

function meaningOf({ code, title = '' }: Branch, numbered: Sign[], worded: Subject[]): Meaning {
  const marked = lookUp(BY_CODE, code) ?? numbered;
  const main = worded.filter((subject) => !NARROWING.includes(subject));
  const isAgreed = !main.length || [...main, ...numbered].some((sign) => marked.includes(sign));
  const isBreastFeedingAlone = worded.includes('breast-feeding') && /^[\d. ]*\P{Z}+$/u.test(title);
  const isNarrowed = isBreastFeedingAlone || worded.includes('children') || worded.includes('alcohol');
  // "What you need to know before you take it" is all of its chapter, whatever single subject its words suggest.
  const signs =
    marked.some((sign) => !isSubject(sign)) && isAgreed ? marked : isAgreed ? [...marked, ...worded] : worded;
  return {
    signs: distinct([...signs, signs.includes('breast-feeding') ? ('pregnancy' as const) : undefined]),
    overruled: isAgreed ? [] : marked.filter(isSubject),
    isPartial: isNarrowed || (isAgreed && PARTIAL_CODES.includes(code ?? '')),
  };
}

/** Numbers mean a subject only in the template's own run of six chapters, which instructions for use may follow. */
const isLeafletRun = (siblings: Branch[]): boolean =>
  distinct(siblings.map(numberOf)).join(' ').startsWith('1 2 3 4 5 6');

/** What each part itself says that it is about. */
export function meaningsOf(roots: Branch[], kind: Kind, wordedAs: (title: string) => Subject[]): Map<Branch, Meaning> {
  const meanings = new Map<Branch, Meaning>();
  function visit(siblings: Branch[], above: Sign[]): void {
    const isSmpc = kind === 'smpc' && !above.some(isSubject);
    const isLeaflet = kind === 'leaflet' && !above.length && isLeafletRun(siblings);
    // Six numbered steps in a narrative are no chapters.
    const hasChapters = siblings.some((one) => numberOf(one) && (!one.place || wordedAs(one.title ?? '').length));
    const byNumber = !hasChapters ? {} : isSmpc ? BY_SMPC_NUMBER : isLeaflet ? BY_LEAFLET_NUMBER : {};
    for (const branch of siblings) {
      const meaning = meaningOf(branch, lookUp(byNumber, numberOf(branch)) ?? [], wordedAs(branch.title ?? ''));
      meanings.set(branch, meaning);
      visit(branch.children, [...above, ...meaning.signs]);
    }
  }
  visit(roots, []);
  return meanings;
}
