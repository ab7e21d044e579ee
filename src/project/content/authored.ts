// What a build takes from the authoring server's store.
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { commitFile, type Ledger, pendingFiles, readLedger, STORE_FOLDER } from './ledger.js';

/** A file's place among the server's versions of one resource. */
export interface Authored {
  address: string;
  /** Which of the writes to that address it is. */
  write: number;
  standing: 'latest' | 'earlier' | 'deleted';
}

export const isStore = (folder: string, names: string[]): boolean =>
  basename(folder) === STORE_FOLDER || (names.includes('commits') && existsSync(join(folder, commitFile(1))));

/** A List's latest version, and each of a Bundle's. Loose resources are left out. */
export function authoredFiles({ resources }: Ledger): { file: string; authored: Authored }[] {
  return [...resources].flatMap(([address, versions]) => {
    const lastDeletion = versions.findLastIndex(({ action }) => action === 'delete');
    return versions.flatMap(({ type, file, content }, index) => {
      const standing = index < lastDeletion ? 'deleted' : index === versions.length - 1 ? 'latest' : 'earlier';
      return file && content && (type === 'Bundle' || standing === 'latest')
        ? { file, authored: { address, write: index, standing } }
        : [];
    });
  });
}

/** Of the version files that were seen, those that no commit names, not even one that is under way. */
export function strayFiles(folder: string, seen: string[], ledger: Ledger): string[] {
  const unnamed = (files: string[], { changes }: Ledger, more: string[] = []): string[] => {
    const named = new Set([...more, ...changes.map(({ file }) => file)]);
    return files.filter((file) => !named.has(file));
  };
  const doubtful = unnamed(seen, ledger);
  if (!doubtful.length) return [];
  // In this order, a commit that is made meanwhile is found in one place or the other.
  const pending = pendingFiles(folder);
  return unnamed(doubtful, readLedger(folder), pending);
}
