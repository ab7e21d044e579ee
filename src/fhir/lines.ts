import type { Path } from './findings.js';

/** Remembers the source line of each parsed value. */
export class Lines {
  private readonly byHolder = new Map<object, Map<string | number, number>>();

  set(holder: object, key: string | number, line: number): void {
    const lines = this.byHolder.get(holder);
    if (lines) lines.set(key, line);
    else this.byHolder.set(holder, new Map([[key, line]]));
  }

  /** The line of the value at `path`, or of its nearest ancestor that exists. */
  find(root: unknown, path: Path): number {
    let line = 1;
    let node = root;
    for (const step of path) {
      if (typeof node !== 'object' || node === null) break;
      if (step === 0 && !Array.isArray(node)) continue;
      line = this.byHolder.get(node)?.get(step) ?? line;
      node = (node as Record<string | number, unknown>)[step];
    }
    return line;
  }
}
