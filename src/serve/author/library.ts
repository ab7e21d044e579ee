import { join } from 'node:path';
import { type Change, STORE_FOLDER } from '../../project/content/ledger.js';
import { digestOf } from '../../shared/hash.js';
import { Disk, type Staged } from './disk.js';
import { HandPlaced } from './hand-placed.js';
import { addressOf, type Held, type Holdings } from './holdings.js';
import { storeOver, withChange } from './live.js';
import { StoreLock } from './store-lock.js';
import { VersionNumbers } from './version-numbers.js';

/** Looking through a large content folder is too slow to do for every request. */
const SCAN_EVERY_MS = 1000;

/** The changes of one request or transaction. They show in `holdings` at once, and reach the disk together. */
export class Work {
  readonly staged: Staged[] = [];

  constructor(
    public holdings: Holdings,
    /** The number that its commit will have. */
    readonly commit: number,
    private readonly numbers: VersionNumbers,
  ) {}

  /** A number that the resource has not had, on this branch or another. */
  nextVersion(address: string): number {
    return Math.max(this.numbers.next(address), (this.holdings.get(address)?.at(-1)?.version ?? 0) + 1);
  }

  /** A copy to try changes on. Nothing that is staged in it is kept. */
  rehearsal(): Work {
    return new Work(this.holdings, this.commit, this.numbers);
  }

  stage({ text, ...change }: Staged): Held {
    const held = { ...change, text: text === undefined ? undefined : (): string => text };
    this.staged.push({ ...change, text });
    this.holdings = withChange(this.holdings, held);
    return held;
  }
}

/** All that the server has: its own store and the files beside it. */
export class Library {
  private readonly disk: Disk;
  private readonly placed: HandPlaced;
  private readonly lock: StoreLock;
  private readonly numbers: VersionNumbers;
  private holdings: Holdings = new Map();
  private scanned = 0;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(content: string, cache: string, note: (message: string) => void) {
    this.disk = new Disk(join(content, STORE_FOLDER));
    this.lock = new StoreLock(this.disk.folder);
    this.numbers = new VersionNumbers(join(cache, 'author-versions.txt'));
    this.placed = new HandPlaced(content, this.numbers, note);
  }

  private inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.queue.then(task);
    this.queue = result.catch(() => undefined);
    return result;
  }

  private onDisk({ text, ...change }: Staged): Held {
    const { file } = change;
    return file ? { ...change, text: () => this.disk.read(file).toString() } : change;
  }

  private remember(changes: Change[]): void {
    for (const change of changes)
      if (change.action !== 'expunge')
        this.numbers.add(addressOf(change), change.version, digestOf(change.lastUpdated, change.file));
  }

  private async refresh(): Promise<void> {
    await this.lock.hold();
    const isStale = this.disk.isStale();
    if (isStale) {
      const { resources, changes } = this.disk.open();
      this.remember(changes);
      this.holdings = this.placed.beside(
        new Map([...resources].map(([address, versions]) => [address, versions.map((own) => this.onDisk(own))])),
      );
    }
    if (isStale || Date.now() - this.scanned >= SCAN_EVERY_MS) {
      if (await this.placed.scan())
        this.holdings = this.placed.beside(new Map([...this.holdings].filter(([, [first]]) => !first?.placedIn)));
      this.scanned = Date.now();
    }
    this.numbers.save();
  }

  /** Whether a client that has the resource's version number may still have another text or other labels. */
  async hasAmbiguousVersion(type: string, id: string, versionId?: string): Promise<boolean> {
    const holdings = await this.read();
    const address = storeOver(holdings).holderOf(type, id).join('/');
    return this.numbers.isAmbiguous(address, Number(versionId ?? holdings.get(address)?.at(-1)?.version));
  }

  /** A write that is under way finishes before the lock goes. */
  close(): Promise<void> {
    return this.inTurn(() => this.lock.release());
  }

  read(): Promise<Holdings> {
    return this.inTurn(async () => (await this.refresh(), this.holdings));
  }

  /** One writer at a time. If `task` fails nothing is kept, and once this resolves all of it is on the disk. */
  write<T>(task: (work: Work) => Promise<T>): Promise<T> {
    return this.inTurn(async () => {
      await this.refresh();
      const work = new Work(this.holdings, this.disk.commits + 1, this.numbers);
      const result = await task(work);
      if (!work.staged.length) return result;
      this.disk.commit(work.staged);
      for (const change of work.staged) this.holdings = withChange(this.holdings, this.onDisk(change));
      this.remember(work.staged);
      this.numbers.save();
      return result;
    });
  }
}
