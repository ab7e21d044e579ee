import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { cached } from '../../shared/collections.js';

const LINE = /^(\S+) (\d+) (\S+)$/gm;

/**
 * What each version number has stood for in this checkout. An ETag is that number, so it must not come to mean another
 * text after an edit or on another branch. The record is outside git, which would switch it with the branch.
 */
export class VersionNumbers {
  private readonly meanings = new Map<string, Map<number, Set<string>>>();
  private readonly lines: string[] = [];
  private saved = 0;

  constructor(private readonly file: string) {
    for (const [, address = '', version, mark = ''] of existsSync(file)
      ? readFileSync(file, 'utf8').matchAll(LINE)
      : [])
      this.add(address, Number(version), mark);
    this.saved = this.lines.length;
  }

  /** `mark` tells one text from another. */
  add(address: string, version: number, mark: string): void {
    const versions = cached(this.meanings, address, () => new Map<number, Set<string>>());
    const marks = cached(versions, version, () => new Set<string>());
    if (!marks.has(mark)) this.lines.push(`${address} ${version} ${mark}\n`);
    marks.add(mark);
  }

  next(address: string): number {
    return [...(this.meanings.get(address)?.keys() ?? [])].reduce((a, b) => Math.max(a, b), 0) + 1;
  }

  /** The number that this text had before, or else `wanted`, or a new one if that is taken. */
  numberOf(address: string, mark: string, wanted: number): number {
    const versions = this.meanings.get(address);
    const [known] = [...(versions ?? [])].find(([, marks]) => marks.has(mark)) ?? [];
    const version = known ?? (versions?.has(wanted) ? this.next(address) : wanted);
    this.add(address, version, mark);
    return version;
  }

  /** Its labels have changed, or git has brought a version that was given the same number elsewhere. */
  isAmbiguous(address: string, version: number): boolean {
    return (this.meanings.get(address)?.get(version)?.size ?? 0) > 1;
  }

  save(): void {
    if (!existsSync(this.file)) this.saved = 0;
    if (this.saved === this.lines.length) return;
    mkdirSync(dirname(this.file), { recursive: true });
    appendFileSync(this.file, this.lines.slice(this.saved).join(''));
    this.saved = this.lines.length;
  }
}
