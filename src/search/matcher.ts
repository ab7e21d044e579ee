// The exact set of documents that answers a search. It runs in the browser, and wherever files can be read.
import type { Subject } from '../epi/topics.js';
import { cached } from '../shared/collections.js';
import type { Exclusion, Mention } from './exclusions.js';
import { type FacetDemands, facetTerm } from './facets.js';
import {
  GROUP_FILE,
  type GroupTable,
  HAS_TEXT,
  HITS_PER_FILE,
  hitsFile,
  type HitTable,
  LISTS_INGREDIENTS,
  postingsFile,
  readRecordUrl,
} from './model.js';
import { IN_NAME, mayBeUnder, readPostings, subjectsIn, topicBit, weightIn } from './postings.js';
import { isOpenEnded, type QueryTerm } from './query.js';
import type { Without } from './without-ingredient.js';

export interface Question {
  terms: QueryTerm[];
  /** The query as a `wholeNameTerm`. */
  name?: string;
  topic?: Subject;
  /** A document with any of these is left out. A phrase counts as there when all its words are. */
  not?: Exclusion[];
  without?: Without;
  facets?: FacetDemands;
}

/** The words are in the document's name, or among its indications, or only somewhere in its text. */
const STANDINGS = ['name', 'for', 'mention'] as const;

export interface Match {
  /** The folder of its group, and its number there. */
  group: string;
  position: number;
  standing: (typeof STANDINGS)[number];
  /** The subjects under which all the words stand, leaving aside those of its name. */
  subjects: Subject[];
  /** Orders matches of one standing: exactly this name, then words that stand together, then repeated ones. */
  weight: number;
}

export interface Answer {
  /** By standing, then by weight. */
  matches: Match[];
  /** How many documents pass the filters, but have no text on the topic. */
  unsearchable: number;
  /** The excluded words that no document has anywhere, as a typing mistake would be. */
  unknown: string[];
  /** The same for the words of `without`. With any of them there is no match, or a typo would clear every medicine. */
  unknownIngredients: string[];
  /** The size of the postings that it took, whether or not they had been downloaded before. */
  bytes: number;
}

type Found = Map<number, number>;
const EXACT_NAME_WEIGHT = 1000;
const TOGETHER_WEIGHT = 100;

const isName = (found: Found): boolean => [...found.values()].some((flags) => flags & IN_NAME);

function union(all: Found[]): Found {
  const found: Found = new Map();
  for (const own of all) own.forEach((flags, document) => found.set(document, (found.get(document) ?? 0) | flags));
  return found;
}

const intersection = (a: Found, b: Found): Found =>
  new Map(
    [...a]
      .filter(([document]) => b.has(document))
      .map(([document, flags]) => [document, flags & (b.get(document) ?? 0)]),
  );

const absent = (words: { typed: string }[], found: Found[][]): string[] =>
  words.filter((_, index) => found[index]?.some(({ size }) => !size)).map(({ typed }) => typed);

/** `flags` has a document's posting for each word. */
function judge(flags: number[], topic?: Subject): Pick<Match, 'standing' | 'subjects' | 'weight'> {
  const unnamed = flags.filter((own) => !(own & IN_NAME));
  if (!unnamed.length) return { standing: flags.length ? 'name' : 'mention', subjects: [], weight: 0 };
  const subjects = subjectsIn(unnamed.reduce((shared, own) => shared & own));
  const isFor = subjects.includes('indications') && (topic ?? 'indications') === 'indications';
  const weight = unnamed.reduce((sum, own) => sum + weightIn(own), subjects.length ? TOGETHER_WEIGHT : 0);
  return { standing: isFor ? 'for' : 'mention', subjects, weight };
}

export class Matcher {
  private readonly files = new Map<string, Promise<Uint8Array>>();
  private readonly tables = new Map<string, unknown>();
  private readonly sizes = new Map<string, number>();

  constructor(
    private readonly groups: string[],
    private readonly download: (path: string) => Promise<Uint8Array>,
  ) {}

  private load(path: string): Promise<Uint8Array> {
    const file = cached(this.files, path, async () => {
      const bytes = await this.download(path);
      this.sizes.set(path, bytes.length);
      // A host may have taken it for an encoding, and the browser unpacked it.
      if (bytes[0] !== 0x1f) return bytes;
      // Safari unpacks by itself only from 16.4.
      if (typeof DecompressionStream === 'undefined') return (await import('./gunzip.js')).gunzipSync(bytes);
      const stream = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream().pipeThrough(new DecompressionStream('gzip'));
      return new Uint8Array(await new Response(stream).arrayBuffer());
    });
    file.catch(() => this.files.delete(path));
    return file;
  }

  private async json<T>(path: string): Promise<T> {
    const bytes = await this.load(path);
    return cached(this.tables, path, (): unknown => JSON.parse(new TextDecoder().decode(bytes))) as T;
  }

  async hitOf({ group, position }: Match): Promise<HitTable[number]> {
    const table = await this.json<HitTable>(group + hitsFile(Math.floor(position / HITS_PER_FILE)));
    const hit = table[position % HITS_PER_FILE];
    if (!hit) throw new Error(`${group} has no document ${position}.`);
    return hit;
  }

  /** Those of `matches` that belong to the medicine of one of Pagefind's records, leaflets first. */
  async ofMedicine(url: string, matches: Match[]): Promise<Match[]> {
    const { medicine, bits } = readRecordUrl(url);
    for (const group of this.groups) {
      const table = await this.json<GroupTable>(group + GROUP_FILE);
      if (!bits.startsWith(table.bits)) continue;
      const near = matches.filter((match) => {
        const range = match.group === group && table.medicines[Math.floor(match.position / HITS_PER_FILE)];
        return range && range[0] <= medicine && medicine <= range[1];
      });
      const hits = await Promise.all(near.map((match) => this.hitOf(match)));
      return near.filter((_, index) => hits[index]?.medicine === medicine).sort((a, b) => a.position - b.position);
    }
    return [];
  }

  private async inGroup(folder: string, { terms, name, topic, not = [], facets, without }: Question): Promise<Answer> {
    const { starts, topics } = await this.json<GroupTable>(folder + GROUP_FILE);
    const used = new Set<string>();
    const anyOf = async (keys: string[], isOpen: (key: string) => boolean = () => false): Promise<Found> => {
      const found: Found = new Map();
      const read = async (key: string): Promise<void> => {
        const fits = isOpen(key) ? (term: string) => term.startsWith(key) : (term: string) => term === key;
        const first = starts.findLastIndex((start) => start <= key);
        const numbers = starts.flatMap((start, number) => (number === first || fits(start) ? number : []));
        const paths = numbers.map((number) => folder + postingsFile(number));
        paths.forEach((path) => used.add(path));
        for (const file of await Promise.all(paths.map((path) => this.load(path)))) readPostings(file, fits, found);
      };
      await Promise.all(keys.map(read));
      return found;
    };
    const spelled = (term: QueryTerm): Promise<Found> => anyOf(term.spellings, (key) => isOpenEnded(term, key));
    const find = async (term: QueryTerm): Promise<Found> => {
      const own = await spelled(term);
      if (isName(own)) return own;
      const others = await Promise.all(term.inflected.map((form) => anyOf([form])));
      return union([own, ...others.filter((found) => !isName(found))]);
    };
    const mentionsOf = async ({ starts: open, wholes, splits }: Mention): Promise<Found> => {
      const apart = splits.map(async ([left, right]) => {
        const first = await anyOf([left]);
        return first.size ? intersection(first, await mentionsOf(right)) : first;
      });
      return union(await Promise.all([anyOf(open, () => true), anyOf(wholes), ...apart]));
    };
    const mentioning = (exclusions: Exclusion[]): Promise<Found[][]> =>
      Promise.all(exclusions.map(({ mentions }) => Promise.all(mentions.map(mentionsOf))));
    const [wanted, unwanted, required, excluded, vetoes, described, spelt] = await Promise.all([
      Promise.all(terms.map(find)),
      mentioning(not),
      Promise.all((facets?.required ?? []).map((keys) => anyOf(keys))),
      anyOf(without?.listed ?? []),
      mentioning(without?.vetoes ?? []),
      anyOf(without?.trustsData ? [facetTerm('complete', 'yes')] : []),
      Promise.all((without?.doubtful ?? []).map((clause) => Promise.all(clause.terms.map(find)))),
    ]);

    const bit = topic ? topicBit(topic) : 0;
    const needed = bit || (not.length || without ? HAS_TEXT : 0);
    const matches: Match[] = [];
    let unsearchable = 0;
    topics.forEach((searchable, document) => {
      const under = (bits: number) => (found: Found) =>
        bits ? Boolean((found.get(document) ?? 0) & bits) : found.has(document);
      if (excluded.has(document) || !required.every(under(0))) return;
      if (without && !(searchable & LISTS_INGREDIENTS) && !described.has(document)) return;
      if (vetoes.some((words) => words.every(under(0)))) return;
      if (needed && !(searchable & needed)) {
        unsearchable++;
        return;
      }
      if (!wanted.every(under(bit)) || unwanted.some((words) => words.every(under(bit | mayBeUnder(bit))))) return;
      const flags = wanted.map((found) => found.get(document) ?? 0);
      matches.push({ group: folder, position: document, ...judge(flags, topic) });
    });
    const named = matches.filter(({ standing }) => standing === 'name');
    const exact = name && named.length ? await anyOf([name]) : undefined;
    for (const match of named) if (exact?.has(match.position)) match.weight = EXACT_NAME_WEIGHT;
    const [unknown, unknownIngredients] = [absent(not, unwanted), absent(without?.doubtful ?? [], spelt)];
    const bytes = [...used].reduce((sum, path) => sum + (this.sizes.get(path) ?? 0), 0);
    return { matches, unsearchable, unknown, unknownIngredients, bytes };
  }

  async answer(question: Question): Promise<Answer> {
    const answers = await Promise.all(this.groups.map((folder) => this.inGroup(folder, question)));
    const inAll = (list: 'unknown' | 'unknownIngredients'): string[] =>
      (answers[0]?.[list] ?? []).filter((word) => answers.every((answer) => answer[list].includes(word)));
    const unknownIngredients = inAll('unknownIngredients');
    return {
      matches: answers
        .flatMap(({ matches }) => (unknownIngredients.length ? [] : matches))
        .sort((a, b) => STANDINGS.indexOf(a.standing) - STANDINGS.indexOf(b.standing) || b.weight - a.weight),
      unsearchable: answers.reduce((sum, { unsearchable }) => sum + unsearchable, 0),
      bytes: answers.reduce((sum, { bytes }) => sum + bytes, 0),
      unknown: inAll('unknown'),
      unknownIngredients,
    };
  }
}
