import { parseOwnJson } from '../../fhir/json.js';
import { rememberJson, stringifyJson } from '../../fhir/numbers.js';
import { cached, lookUp } from '../../shared/collections.js';
import {
  bundleIdOf,
  type HistoryRow,
  type IndexFile,
  indexFileOf,
  isFile,
  type Manifest,
  MANIFEST_PATH,
} from '../model.js';
import { textOf, unparsedBundle } from './stored-json.js';

/** Gives a file under the FHIR base, or nothing when there is none. Bytes, which are quicker, must be a build's. */
export type FileReader = (path: string) => Promise<string | Uint8Array | undefined>;

/** One distinct value of a parameter. */
export interface Cell {
  fields: string[];
  /** The first field, folded, once a search has needed it. */
  folded?: string;
  ids: string[];
}

function idsAt(steps: string, ids: string[]): string[] {
  let row = 0;
  return steps.split(',').map((step) => ids[(row += parseInt(step, 36))] ?? '');
}

/** Only settled values are kept: an edge runtime does not let one request wait for another's I/O. */
async function remembered<T>(known: Map<string, unknown>, key: string, make: () => Promise<T>): Promise<T> {
  if (known.has(key)) return known.get(key) as T;
  const value = await make();
  return cached(known, key, () => value) as T;
}

/** How many characters of summaries are kept between requests. */
const BRIEFS_SIZE = 4_000_000;

interface Briefs {
  size: number;
  resources: Map<string, object>;
}

function closingQuote(json: string, start: number): number {
  for (let at = json.indexOf('"', start); at >= 0; at = json.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (json[at - backslashes - 1] === '\\') backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return json.length;
}

/** Narrative is nearly all of a document. Inside a JSON string every quote is escaped, so only a key can match. */
function withEmptyNarrative(json: string): string {
  const key = '"div":"';
  let [kept, from] = ['', 0];
  for (let at = json.indexOf(key); at >= 0; at = json.indexOf(key, from)) {
    kept += json.slice(from, at + key.length);
    from = closingQuote(json, at + key.length);
  }
  return kept + json.slice(from);
}

/** The indexes of one build, loaded as searches need them. `known` outlives the request. */
export class Store {
  constructor(
    private readonly file: FileReader,
    private readonly known: Map<string, unknown>,
  ) {}

  async read(path: string): Promise<string | undefined> {
    const file = await this.file(path);
    return file && textOf(file);
  }

  /** The type and id of the file that has a resource: its own, or its document's. */
  holderOf(type: string, id: string): [type: string, id: string] {
    return isFile(type, id) ? [type, id] : ['Bundle', bundleIdOf(id)];
  }

  /** What the ids of a Bundle's resources start with. */
  keyOf(bundleId: string): string {
    return bundleId;
  }

  /** Nothing for an id that no file can have. */
  currentPath(type: string, id: string): string | undefined {
    return /^[0-9a-f]+$/.test(id) ? `${type}/${id}` : undefined;
  }

  private json<T>(path: string): Promise<T> {
    return remembered(this.known, path, async () => {
      const text = await this.read(path);
      if (text === undefined) throw new Error(`The index file ${path} is missing.`);
      return JSON.parse(text) as T;
    });
  }

  manifest(): Promise<Manifest> {
    return this.json(MANIFEST_PATH);
  }

  /** Each resource's versions together, oldest first. */
  async history(): Promise<HistoryRow[]> {
    return this.json((await this.manifest()).history);
  }

  async resource<T extends object>(path: string, skipsNarrative = false): Promise<T | undefined> {
    const file = await this.file(path);
    if (file === undefined) return undefined;
    const unparsed = typeof file === 'string' || skipsNarrative ? undefined : unparsedBundle(file);
    if (unparsed) return unparsed as T;
    const text = skipsNarrative ? withEmptyNarrative(textOf(file)) : textOf(file);
    const resource = parseOwnJson(text) as T;
    rememberJson(resource, text);
    return resource;
  }

  /** Keeps a small form of a resource for as long as the indexes, or until there are too many. */
  async brief<T extends object>(key: string, make: () => Promise<T | undefined>): Promise<T | undefined> {
    const briefs = cached(this.known, 'briefs', (): Briefs => ({ size: 0, resources: new Map() })) as Briefs;
    if (briefs.resources.has(key)) return briefs.resources.get(key) as T;
    const resource = await make();
    if (!resource) return undefined;
    if (briefs.size > BRIEFS_SIZE) Object.assign(briefs, { size: 0, resources: new Map() });
    const text = stringifyJson(resource);
    rememberJson(resource, text);
    briefs.size += key.length + text.length;
    briefs.resources.set(key, resource);
    return resource;
  }

  private async files(type: string, column: string): Promise<IndexFile[]> {
    const { shards } = await this.manifest();
    return Promise.all(
      shards
        .filter(({ types }) => types.includes(type))
        .map(({ path }) => this.json<IndexFile>(path + indexFileOf(type, column))),
    );
  }

  ids(type: string): Promise<string[]> {
    return remembered(this.known, type, async () => (await this.files(type, '')).flatMap(({ ids }) => ids));
  }

  column(type: string, name: string): Promise<Cell[]> {
    return remembered(this.known, `${type} ${name}`, async () => {
      if (name === '_id') return (await this.ids(type)).map((id) => ({ fields: ['', id], ids: [id] }));
      return (await this.files(type, name)).flatMap(({ ids, columns }) =>
        (lookUp(columns, name) ?? '')
          .split('\n')
          .slice(1)
          .map((line) => {
            const fields = line.split('\t');
            return { ids: idsAt(fields.pop() ?? '', ids), fields };
          }),
      );
    });
  }

  /** The resources that have a word, or one that starts with it. These columns are large, so they are never split. */
  async withWord(type: string, name: string, word: string, isPrefix: boolean): Promise<string[]> {
    const wanted = `\n${word}${isPrefix ? '' : '\t'}`;
    return (await this.files(type, name)).flatMap(({ ids, columns }) => {
      const column = columns[name] ?? '';
      const found: string[][] = [];
      for (let start = column.indexOf(wanted); start >= 0; start = column.indexOf(wanted, start + 1)) {
        const end = column.indexOf('\n', start + 1);
        found.push(idsAt(column.slice(column.indexOf('\t', start) + 1, end < 0 ? undefined : end), ids));
      }
      return found.flat();
    });
  }
}
