// The authoring server's store, as docs/guides/authoring.md describes it. A version exists once a commit names it.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { messageOf, UserError } from '../../shared/errors.js';
import { sha256 } from '../../shared/hash.js';

export const STORE_FOLDER = 'fhir-store';
export const STORE_FORMAT = 1;
export const COMMITS = 'commits';
/** The commit that is being written. Renaming it into `commits/` is the commit point. */
export const PENDING = '.pending.json';
export const FHIR_ID = /^[A-Za-z0-9.-]{1,64}$/;
export const VERSION_FILE = /^[A-Z][A-Za-z]+\/[a-z0-9-]+_[0-9a-f]{16}\/\d+(\.\d+)?\.json$/;
/** The folders of a store that the server fills. */
export const SERVERS_FOLDER = /^(commits|[A-Z][A-Za-z]+)$/;
export const COMMIT_FILE = /^commits\/\d{8}\.json$/;

const changeSchema = z.object({
  action: z.enum(['create', 'update', 'delete', 'relabel', 'expunge']),
  type: z.string().regex(/^[A-Z][A-Za-z]+$/),
  id: z.string().regex(FHIR_ID),
  version: z.int().positive(),
  lastUpdated: z.string(),
  file: z.string().regex(VERSION_FILE).optional(),
  /** It holds a document or a List, so a build reads it. */
  content: z.boolean().optional(),
});
const commitSchema = z.object({ format: z.literal(STORE_FORMAT), changes: z.array(changeSchema) });

export type Change = z.infer<typeof changeSchema>;

export const commitFile = (number: number): string => `${COMMITS}/${String(number).padStart(8, '0')}.json`;

/** The hash tells ids apart where a file system ignores case, and keeps `..` and `con` from being names. */
export function versionFile(type: string, id: string, version: number, relabelledIn?: number): string {
  const name = `${id.toLowerCase().replaceAll('.', '-').slice(0, 36)}_${sha256(id).slice(0, 16)}`;
  return `${type}/${name}/${version}${relabelledIn ? `.${relabelledIn}` : ''}.json`;
}

/** A resource's versions after one more change. An expunged version leaves its number, which is never used again. */
export function changed<T extends Change>(versions: readonly T[], change: T): T[] {
  if (change.action !== 'relabel' && change.action !== 'expunge') return [...versions, change];
  return versions.map((old) =>
    old.version !== change.version ? old : change.action === 'expunge' ? change : { ...change, action: old.action },
  );
}

function readCommit(folder: string, file: string): Change[] {
  const path = join(folder, file);
  let commit: unknown;
  try {
    commit = JSON.parse(readFileSync(path, 'utf8'));
  } catch (error) {
    throw new UserError(`The store's commit ${path} cannot be read: ${messageOf(error)}`, 'Restore it from git.');
  }
  const { data } = commitSchema.safeParse(commit);
  if (data) return data.changes;
  throw Number((commit as { format?: unknown } | null)?.format) > STORE_FORMAT
    ? new UserError(`${path} was written by a later release of epi-catalogue.`, 'Upgrade epi-catalogue.')
    : new UserError(`The store's commit ${path} is damaged.`, 'Restore it from git.');
}

/** The files of a commit that was begun and not made. If it is torn, none of them was written yet. */
export function pendingFiles(folder: string): string[] {
  try {
    return readCommit(folder, PENDING).flatMap(({ file }) => file ?? []);
  } catch {
    return [];
  }
}

export interface Ledger {
  commits: number;
  changes: Change[];
  /** By `Type/id`, oldest first. */
  resources: Map<string, Change[]>;
}

export function readLedger(folder: string): Ledger {
  const names = existsSync(join(folder, COMMITS)) ? readdirSync(join(folder, COMMITS)) : [];
  const commits = names
    .filter((name) => COMMIT_FILE.test(`${COMMITS}/${name}`))
    .reduce((last, name) => Math.max(last, parseInt(name, 10)), 0);
  const changes = Array.from({ length: commits }, (_, index) => readCommit(folder, commitFile(index + 1))).flat();
  const resources = new Map<string, Change[]>();
  for (const change of changes) {
    const address = `${change.type}/${change.id}`;
    resources.set(address, changed(resources.get(address) ?? [], change));
  }
  return { commits, changes, resources };
}
