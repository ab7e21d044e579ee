import { listedLanguages } from '../../epi/listed-language.js';
import { isLanguageFinding, withPlace } from '../../epi/true-language.js';
import type { Problem } from '../../fhir/findings.js';
import type { ContentFile } from '../../project/content/discover.js';
import { type Piece, piecesOf } from '../../project/content/unpack.js';
import { distinctBy, groupBy } from '../../shared/collections.js';
import { asAuthored } from './authored.js';
import { givenLanguagesOf, placeOf } from './given-languages.js';
import type { PreparedFile } from './prepare.js';
import type { NamedFile } from './relate.js';

/** All that one resource's preparation depends on, besides the settings. */
export interface Input {
  bytes: Uint8Array;
  listedLanguages?: Record<string, string[]>;
  givenLanguages?: Record<string, string>;
}

export type ReadPiece = Pick<Piece, 'file' | 'line'> & { prepared: PreparedFile };

/** Spares the opening of a file that is as it was. */
export interface FileMemory {
  recall(source: ContentFile): ReadPiece[] | undefined;
  remember(source: ContentFile, pieces: ReadPiece[]): void;
}

export interface Reader {
  memory?: FileMemory;
  /** The setting of that name. */
  languages?: Record<string, string>;
  prepare(inputs: Input[]): Promise<PreparedFile[]>;
  /** How many batches to have under way. */
  lanes?: number;
  /** Called as each file on disk has been taken up. */
  onFile?: () => void;
}

/** A piece, by its file on disk and its position in that. */
interface Place {
  source: ContentFile;
  position: number;
}
type Task = Place & Piece & Pick<Input, 'listedLanguages'>;
type Result = Place & ReadPiece & { problem?: Problem };

const BATCH = { count: 25, bytes: 4e6 };

async function* tasksOf(sources: Iterable<ContentFile>, onFile?: () => void): AsyncGenerator<Task> {
  for (const source of sources) {
    let position = 0;
    for await (const piece of piecesOf(source)) yield { ...piece, source, position: position++ };
    onFile?.();
  }
}

async function* batchesOf(tasks: AsyncIterable<Task>): AsyncGenerator<Task[]> {
  let batch: Task[] = [];
  let size = 0;
  for await (const task of tasks) {
    size += 'bytes' in task ? task.bytes.length : 0;
    if (batch.push(task) < BATCH.count && size < BATCH.bytes) continue;
    yield batch;
    [batch, size] = [[], 0];
  }
  if (batch.length) yield batch;
}

/** Unpacks only as fast as the lanes prepare, so an archive is never in memory whole. Keeps the order. */
async function run(tasks: AsyncIterable<Task>, reader: Reader): Promise<Result[]> {
  const batches = batchesOf(tasks);
  const results: Result[][] = [];
  const lane = async (): Promise<void> => {
    for await (const batch of batches) {
      const own: Result[] = [];
      results.push(own);
      const prepared = await reader.prepare(
        batch.flatMap((task) =>
          'bytes' in task
            ? {
                bytes: task.bytes,
                listedLanguages: task.listedLanguages,
                givenLanguages: givenLanguagesOf(reader.languages ?? {}, task),
              }
            : [],
        ),
      );
      for (const task of batch) {
        const { source, position, file, line } = task;
        const problem = 'problem' in task ? task.problem : undefined;
        const findings = problem ? [{ ...problem, path: undefined }] : [];
        const read = problem ? undefined : prepared.shift();
        own.push({ source, position, file, line, problem, prepared: read ?? { documents: [], lists: [], findings } });
      }
    }
  };
  await Promise.all(Array.from({ length: reader.lanes ?? 1 }, lane));
  return results.flat();
}

/** Every piece, in the order of the sources. */
async function recallOrRun(sources: ContentFile[], reader: Reader): Promise<Result[]> {
  const { memory, onFile } = reader;
  const recalled = new Map<ContentFile, Result[]>();
  function* unknown(): Generator<ContentFile> {
    for (const source of sources) {
      const results = memory?.recall(source)?.map((piece, position) => ({ ...piece, source, position }));
      if (results) {
        recalled.set(source, results);
        onFile?.();
      } else yield source;
    }
  }
  const read = groupBy(await run(tasksOf(unknown(), onFile), reader), ({ source }) => source);
  for (const [source, pieces] of read) memory?.remember(source, pieces);
  return sources.flatMap((source) => recalled.get(source) ?? read.get(source) ?? []);
}

/** Prepares once more each resource whose language only a List in another file tells. */
async function applyListedLanguages(results: Result[], reader: Reader): Promise<void> {
  const waiting = results.filter(({ prepared }) => prepared.languageWanted?.length);
  if (!waiting.length) return;
  const listed = listedLanguages(results.flatMap(({ prepared }) => prepared.lists));
  const bySource = new Map(
    [...groupBy(waiting, ({ source }) => source)].map(([source, own]) => [
      source,
      new Map(own.map((result) => [result.position, result])),
    ]),
  );
  const earlier = ({ source, position }: Place): Result | undefined => bySource.get(source)?.get(position);
  async function* tasks(): AsyncGenerator<Task> {
    for await (const task of tasksOf(bySource.keys())) {
      const names = earlier(task)?.prepared.languageWanted?.filter((name) => listed.has(name));
      if (names?.length)
        yield { ...task, listedLanguages: Object.fromEntries(names.map((name) => [name, listed.get(name) ?? []])) };
    }
  }
  for (const result of await run(tasks(), reader)) Object.assign(earlier(result) ?? {}, result);
}

/** One file from its pieces: the lines of NDJSON, or a resource and what is wrong with its packing. */
function joined(file: string, results: Result[]): NamedFile {
  const whole: NamedFile = { file, documents: [], lists: [], findings: [] };
  // A checksum fails only after the lines that it covers were read.
  const isSpoilt = results.some(({ problem }) => problem?.severity === 'blocking');
  for (const { line, prepared } of results) {
    const placed = <T extends { line?: number }>(item: T): T => (line ? { ...item, line } : item);
    for (const document of prepared.documents) {
      const spoilt = isSpoilt && { rejected: true, stored: undefined };
      whole.documents.push({ ...placed(document), index: whole.documents.length, ...spoilt });
    }
    for (const list of isSpoilt ? [] : prepared.lists)
      whole.lists.push({ ...placed(list), index: whole.lists.length, entries: list.entries.map(placed) });
    const findings = prepared.findings.map((own) =>
      isLanguageFinding(own) && own.hint ? { ...own, hint: withPlace(own.hint, placeOf({ file, line })) } : own,
    );
    for (const finding of findings)
      whole.findings.push(
        line ? { ...finding, line, message: finding.message.replace(/^The file\b/, 'The line') } : finding,
      );
    whole.guide ??= prepared.guide;
    for (const [what, count] of Object.entries(prepared.unchecked ?? {}))
      whole.unchecked = { ...whole.unchecked, [what]: (whole.unchecked?.[what] ?? 0) + count };
  }
  if (isSpoilt) whole.findings = distinctBy(whole.findings, (finding) => JSON.stringify(finding));
  return whole;
}

/** Prepares every resource in some files on disk. A build and `validate` both read this way, and so agree. */
export async function readFiles(sources: ContentFile[], reader: Reader): Promise<NamedFile[]> {
  const results = await recallOrRun(sources, reader);
  await applyListedLanguages(results, reader);
  return [...groupBy(results, ({ file }) => file)].map(([file, own]) =>
    asAuthored(joined(file, own), own[0]?.source.authored),
  );
}
