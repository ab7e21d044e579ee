import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMITS, PENDING } from '../../project/content/ledger.js';
import { UserError } from '../../shared/errors.js';
import { acquireLock } from '../../store/lock.js';

/** Keeps a store to one server. Git ignores the lock, so `git clean` may take it away at any time. */
export class StoreLock {
  private held?: { token: string; release(): Promise<void> };
  private readonly path: string;
  private readonly tokenFile: string;

  constructor(private readonly folder: string) {
    this.path = join(folder, '.lock');
    this.tokenFile = `${this.path}.token`;
  }

  private isOurs(): boolean {
    return existsSync(this.tokenFile) && readFileSync(this.tokenFile, 'utf8') === this.held?.token;
  }

  /** Takes the lock, unless it is still held. */
  async hold(): Promise<void> {
    if (this.isOurs() && existsSync(this.path)) return;
    mkdirSync(join(this.folder, COMMITS), { recursive: true });
    const ignore = join(this.folder, '.gitignore');
    if (!existsSync(ignore)) writeFileSync(ignore, `.lock*\n${PENDING}\n`);
    const token = randomUUID();
    const release = await acquireLock(
      this.path,
      () => {
        throw new UserError(
          `Another authoring server is using ${this.folder}.`,
          'Stop it first. If it was killed on another machine, wait a minute.',
        );
      },
      () => {
        if (this.held?.token === token) this.held = undefined;
      },
    );
    writeFileSync(this.tokenFile, token);
    this.held = { token, release };
  }

  async release(): Promise<void> {
    if (!this.isOurs()) return;
    rmSync(this.tokenFile);
    await this.held?.release();
  }
}
