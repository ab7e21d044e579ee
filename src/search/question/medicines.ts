// Gives each name in a query its documents. Shared with the browser.
import { distinctBy, preferring } from '../../shared/collections.js';
import { wordsOf } from '../../shared/text.js';
import type { Hit } from '../model.js';
import { documentsKey, isNumber } from '../names.js';
import { hasWord, type NameSource, type Run } from './mentions.js';
import type { Medicine } from './model.js';
import { type Token, typedSpan } from './tokens.js';

export interface Names extends NameSource {
  /** Looks up a `documentsKey`. */
  hitsFor(key: string): Promise<Hit[]>;
}

/** A document is left out only if another of its kind has the strength or form in its name, and it has not. */
function narrowed(documents: Hit[], narrowing: Token[]): Hit[] {
  const inOrder = [...narrowing].sort((a, b) => Number(isNumber(b.key)) - Number(isNumber(a.key)));
  return inOrder.reduce((left, { key }) => {
    const having = left.filter(({ name }) => hasWord(wordsOf(name), key));
    const statesNone = (hit: Hit): boolean => isNumber(key) && !/\d/.test(hit.name);
    return left.filter(
      (hit) => having.includes(hit) || statesNone(hit) || !having.some(({ kind }) => kind === hit.kind),
    );
  }, documents);
}

async function medicineOf(text: string, { name, narrowing, entries, corrected }: Run, names: Names): Promise<Medicine> {
  const keys = entries.flatMap((entry) =>
    preferring(entry.languages, (language) => language === names.language).map((own) => documentsKey(entry, own)),
  );
  const hits = (await Promise.all(keys.map((key) => names.hitsFor(key)))).flat();
  return {
    typed: typedSpan(text, name),
    entries,
    narrowedBy: narrowing.map(({ typed }) => typed).join(' '),
    corrected,
    documents: narrowed(
      distinctBy(hits, ({ path }) => path),
      narrowing,
    ),
  };
}

/** "Karvea (irbesartan)" and "dolutegravir/lamivudine" are each one medicine, and so is a name that is typed twice. */
export async function medicinesOf(text: string, runs: Run[], names: Names): Promise<Medicine[]> {
  const medicines: Medicine[] = [];
  const found = await Promise.all(runs.map((run) => medicineOf(text, run, names)));
  for (const [index, own] of found.entries()) {
    const [last, run, before] = [medicines.at(-1), runs[index], runs[index - 1]];
    const end = Math.max(...[...(before?.name ?? []), ...(before?.narrowing ?? [])].map((token) => token.end));
    const isBeside = before && !/[\p{L},]/u.test(text.slice(end, run?.name[0]?.start));
    const shared = own.documents.filter(({ path }) => last?.documents.some((hit) => hit.path === path));
    const isSubstance = ({ entries }: Medicine): boolean => entries.some(({ substance }) => substance);
    if (last && isBeside && shared.length && (isSubstance(last) || isSubstance(own)))
      medicines[medicines.length - 1] = {
        typed: `${last.typed} ${own.typed}`,
        entries: (isSubstance(own) ? last : own).entries,
        narrowedBy: `${last.narrowedBy} ${own.narrowedBy}`.trim(),
        corrected: last.corrected || own.corrected,
        documents: shared,
      };
    else medicines.push(own);
  }
  return distinctBy(medicines, ({ entries, narrowedBy }) => `${entries.map(({ slug }) => slug).join()} ${narrowedBy}`);
}
