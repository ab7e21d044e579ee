// Finds the names and substances among a query's words. Shared with the browser.
import { distinct, distinctBy, preferring } from '../../shared/collections.js';
import { UNSPACED, wordsOf } from '../../shared/text.js';
import { type Directory, isNumber, type NameEntry, typos } from '../names.js';
import type { Token } from './tokens.js';

export interface NameSource {
  /** The page's language. */
  language: string;
  directory: Directory;
  entriesIn(path: string): Promise<NameEntry[]>;
  /** Whether the documents' text has this word. If so it is no misspelt name. */
  isWord?(typed: string): Promise<boolean>;
}

/** What the language's wording makes of a token. */
export interface Roles {
  isListed(token: Token): boolean;
  /** Filler or part of a cue, if only by its stem. */
  isEveryday(token: Token): boolean;
  isForm(token: Token): boolean;
  /** All the other words are everyday ones. */
  isAlone(token: Token): boolean;
}

export interface Run {
  name: Token[];
  narrowing: Token[];
  entries: NameEntry[];
  corrected: boolean;
}

const MAX_FILES = 6;
const IS_UNSPACED = new RegExp(`^[${UNSPACED}]{3}`, 'u');
/** Languages that put endings on names: "Karvean", "Humirát". */
const DECLINES = /^(cs|et|fi|hr|hu|is|lt|lv|pl|sk|sl)$/;
/** Ions, salts and the like are in many names, and alone they name none: "Karvea potassium" is one medicine. */
const GENERIC =
  /^(sodi[ocu]|natri|potas|kali[uo]|[ck]alci[ouc]|magnesi|[ck]h?lor(id|ur)|h[iy]dro[ck]h?lor(id|ur)|clorh?idrat|sul(f|ph)at|(f|ph)os(f|ph)at|acetat|citrat|fumarat|maleat|(mono|di|tri)?h[iy]drat|acid[oe]?$|vitamin|human[oa]?$|vac[cu]?in|vacun|virus|hepatit|influenza|fa[ck]?tor)/;

const isSame = (key: string, word: string): boolean =>
  key.replace(',', '.') === word.replace(',', '.') || (IS_UNSPACED.test(key) && word.startsWith(key));

/** How many slips lie between a typed word and a name's. An ending or a missing end is half of one. */
function slips(key: string, word: string, language: string): number {
  if (isSame(key, word)) return 0;
  if (key.length < 5 || word.length < 4 || isNumber(key) || isNumber(word)) return Infinity;
  const extra = key.length - word.length;
  if (word.startsWith(key) && extra >= -2) return 0.5;
  const edits = Math.abs(extra) <= 2 ? typos(key, word) : Infinity;
  if (edits <= (key.length >= 7 && key[0] === word[0] ? 2 : 1)) return edits;
  return DECLINES.test(language) && word.length >= 5 && extra <= 4 && key.startsWith(word.slice(0, -1)) ? 2 : Infinity;
}

/** The words by which an entry can be named. A substance's own word may come last: "cloruro de trospio". */
function leadsOf({ name, brands, substance }: NameEntry): string[] {
  const words = wordsOf(name).filter((word) => !isNumber(word));
  const later = substance ? words.filter((word) => word.length > 5) : [];
  return [...words.slice(0, 1), ...later, ...(brands?.split(' ') ?? [])];
}

const wordsOfEntry = ({ name, brands = '', details = '' }: NameEntry): string[] =>
  wordsOf(`${name} ${brands} ${details}`);

export const hasWord = (words: string[], key: string): boolean => words.some((word) => isSame(key, word));

/** The tokens from `at` on that are all words of one name. It ends on none that merely links or asks. */
function runOf(tokens: Token[], at: number, entry: NameEntry, roles: Roles): Token[] {
  const words = wordsOfEntry(entry);
  const fits = (token?: Token): boolean => Boolean(token && hasWord(words, token.key));
  let [start, end] = [at, at + 1];
  while (fits(tokens[end])) end++;
  // In "I took Karvea 75 minutes ago" the number is no strength.
  const isLoose = (last: Token): boolean =>
    isNumber(last.key) ? at > 0 && end < tokens.length : roles.isEveryday(last) && !roles.isForm(last);
  while (
    tokens
      .slice(at + 1, end)
      .slice(-1)
      .some(isLoose)
  )
    end--;
  if (isNumber(tokens[at - 2]?.key ?? '') && fits(tokens[at - 2]) && fits(tokens[at - 1])) start -= 2;
  return tokens.slice(start, end);
}

/** "Insulin" names insulin lispro, but neither "yellow" nor "fever" names the yellow fever virus. */
function namesSubstance(run: Token[], { name }: NameEntry, language: string): boolean {
  const words = wordsOf(name).filter((word) => word.length > 3 && !isNumber(word) && !GENERIC.test(word));
  const isTyped = (word: string): boolean => run.some(({ key }) => slips(key, word, language) < Infinity);
  const [first = ''] = words;
  return words.every(isTyped) || (words.length <= 3 && first.length >= 7 && isTyped(first));
}

function runAt(
  tokens: Token[],
  lead: Token,
  entries: NameEntry[],
  roles: Roles,
  language: string,
  mayCorrect: boolean,
): Run | undefined {
  const fitting = entries.flatMap((entry) => {
    const cost = Math.min(...leadsOf(entry).map((word) => slips(lead.key, word, language)));
    if (cost > (mayCorrect ? 2 : 0)) return [];
    const run = runOf(tokens, tokens.indexOf(lead), entry, roles);
    const isVague = roles.isListed(lead) || (GENERIC.test(lead.key) && !roles.isAlone(lead));
    const isTelling = (token: Token): boolean => token !== lead && token.key.length > 2 && !roles.isEveryday(token);
    if ((isVague && !run.some(isTelling)) || (entry.substance && !namesSubstance(run, entry, language))) return [];
    // "Ibuprofen" on a Spanish page is the "ibuprofeno" that is there. Brands get no such leeway.
    const isHere = entry.languages.includes(language);
    return { entry, run, cost, rank: cost + (entry.substance && !isHere ? 1.25 : 0) };
  });
  const rank = Math.min(...fitting.map((own) => own.rank));
  const nearest = fitting.filter((own) => own.rank === rank);
  const length = Math.max(...nearest.map(({ run }) => run.length));
  const longest = nearest.filter(({ run }) => run.length === length);
  const current = preferring(longest, ({ entry }) => !entry.gone);
  const best = preferring(current, ({ entry }) => entry.languages.includes(language));
  const [first] = best;
  if (!first) return undefined;
  const after = first.run.slice(first.run.indexOf(lead));
  const detail = after.findIndex((token) => token !== lead && (isNumber(token.key) || roles.isForm(token)));
  const name = detail < 0 ? after : after.slice(0, detail);
  return {
    name,
    narrowing: first.run.filter((token) => !name.includes(token)),
    entries: distinctBy(best, ({ entry }) => `${entry.substance} ${entry.slug}`).map(({ entry }) => entry),
    corrected: first.cost > 0,
  };
}

function filesFor(tokens: Token[], roles: Roles, { directory, language }: NameSource): string[] {
  const sought = tokens.filter((token) => !isNumber(token.key) && !roles.isListed(token));
  const near = directory.names.flatMap(([path, list]) => {
    const words = list.split(' ');
    return sought.flatMap((token) => {
      const cost = Math.min(...words.map((word) => slips(token.key, word, language)));
      return cost <= (roles.isEveryday(token) ? 0 : 2) ? { path, cost } : [];
    });
  });
  return distinct(near.sort((a, b) => a.cost - b.cost).map(({ path }) => path)).slice(0, MAX_FILES);
}

export async function runsIn(tokens: Token[], roles: Roles, source: NameSource): Promise<Run[]> {
  const entries = (await Promise.all(filesFor(tokens, roles, source).map((path) => source.entriesIn(path)))).flat();
  const runs: Run[] = [];
  let left = tokens;
  for (const lead of tokens) {
    if (!left.includes(lead) || isNumber(lead.key)) continue;
    const find = (mayCorrect: boolean): Run | undefined =>
      runAt(left, lead, entries, roles, source.language, mayCorrect);
    const [exact, near] = [find(false), find(!roles.isEveryday(lead))];
    // Without the documents' words to go by, only a long word is unlikely enough to be an ordinary one.
    const isWord = async (): Promise<boolean> => (await source.isWord?.(lead.typed)) ?? lead.key.length < 6;
    const run = near?.corrected && !exact && (await isWord()) ? undefined : near;
    if (!run) continue;
    runs.push(run);
    left = left.slice(Math.max(...[...run.name, ...run.narrowing].map((token) => left.indexOf(token))) + 1);
  }
  return runs;
}
