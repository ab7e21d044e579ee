// The only code that writes to the store. Nothing here waits, so no request sees a commit half made.
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import {
  type Change,
  commitFile,
  COMMITS,
  type Ledger,
  PENDING,
  pendingFiles,
  readLedger,
  STORE_FORMAT,
} from '../../project/content/ledger.js';
import { distinct } from '../../shared/collections.js';
import { flushFolder, renamePatiently } from '../../shared/write.js';

export type Staged = Change & { text?: string };

const versionKey = ({ type, id, version }: Change): string => `${type}/${id}/${version}`;

export class Disk {
  commits = 0;
  private seen?: bigint;

  constructor(readonly folder: string) {}

  private stamp(): bigint | undefined {
    return fs.statSync(join(this.folder, COMMITS), { bigint: true, throwIfNoEntry: false })?.mtimeNs;
  }

  /** True at first, after a failed commit, and when git has brought other commits. */
  isStale(): boolean {
    return !this.seen || this.seen !== this.stamp() || fs.existsSync(join(this.folder, commitFile(this.commits + 1)));
  }

  /** Reads the commits, and finishes what a killed server left. */
  open(): Ledger {
    const stamp = this.stamp();
    const ledger = readLedger(this.folder);
    const named = new Set(ledger.changes.map(({ file }) => file));
    for (const file of [...pendingFiles(this.folder).filter((own) => !named.has(own)), PENDING]) this.remove(file);
    const expunged = new Set(ledger.changes.filter(({ action }) => action === 'expunge').map(versionKey));
    for (const change of ledger.changes) if (change.file && expunged.has(versionKey(change))) this.remove(change.file);
    [this.commits, this.seen] = [ledger.commits, stamp];
    return ledger;
  }

  private remove(file: string): void {
    fs.rmSync(join(this.folder, file), { force: true });
  }

  read(file: string): Buffer {
    return fs.readFileSync(join(this.folder, file));
  }

  commit(staged: Staged[]): void {
    const at = (file: string): string => join(this.folder, file);
    const changes = staged.map(({ text, ...change }) => change);
    this.seen = undefined;
    fs.mkdirSync(at(COMMITS), { recursive: true });
    fs.writeFileSync(at(PENDING), `${JSON.stringify({ format: STORE_FORMAT, changes }, undefined, 2)}\n`, {
      flush: true,
    });
    const folders: string[] = [];
    for (const { file, text } of staged) {
      if (!file || !text) continue;
      fs.mkdirSync(dirname(at(file)), { recursive: true });
      fs.writeFileSync(at(file), text, { flush: true });
      folders.push(dirname(at(file)), dirname(dirname(at(file))), this.folder);
    }
    distinct(folders).forEach(flushFolder);
    renamePatiently(at(PENDING), at(commitFile(this.commits + 1)));
    flushFolder(at(COMMITS));
    [this.commits, this.seen] = [this.commits + 1, this.stamp()];
    if (changes.some(({ action }) => action === 'expunge')) this.open();
  }
}
