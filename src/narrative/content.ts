import { type Format, nestRuns, PLAIN, type Run, tidyRuns } from './inline.js';
import type { Losses } from './losses.js';
import { guardNumbers } from './number-guard.js';
import { element, type SafeElement, type SafeNode } from './tree.js';

/** The content of one block, gathered as runs of text between child blocks. */
export class Content {
  /** The size, in points, of the last text on the baseline. */
  textSize: number | undefined;
  private readonly nodes: SafeNode[] = [];
  private runs: Run[] = [];
  private openLists: { level: number; items: SafeElement[] }[] = [];

  constructor(
    private readonly losses: Losses,
    readonly preformatted = false,
  ) {}

  addRun(content: SafeNode, format: Format): void {
    this.runs.push({ content, marks: format.marks, format });
  }

  /** Notes markup that shows nothing, in case it stands inside a number. */
  addTrace(format: Format): void {
    this.addRun('', format);
  }

  addGap(format: Format): void {
    this.addRun(' ', format);
  }

  /** Starts a new line, unless one has just begun. */
  endLine(): void {
    const last = this.runs.findLast(({ content }) => typeof content !== 'string' || content.trim())?.content;
    if (last && (typeof last === 'string' || last.tag !== 'br')) this.addRun(element('br'), PLAIN);
  }

  addBlocks(children: SafeNode[]): void {
    this.finish();
    this.openLists = [];
    for (const child of children) this.nodes.push(child);
  }

  /** Nests one of Word's list paragraphs by its level. Its marker is part of its text. */
  addListItem(item: SafeElement, level: number): void {
    const before = this.nodes.length;
    if (this.finish().length > before) this.openLists = [];
    this.openLists = this.openLists.filter((list) => list.level <= level);
    let list = this.openLists.at(-1);
    if (list?.level !== level) {
      // A list that resumes at a deeper level, after a paragraph, has no item to nest in.
      const skipped = Math.min(3, level - (list?.level ?? 0) - 1);
      const items: SafeElement[] = [];
      const names = `unlist typed-markers${skipped > 0 ? ` indent-${skipped * 2}` : ''}`;
      (list?.items.at(-1)?.children ?? this.nodes).push(element('ul', { class: names }, items));
      this.openLists.push((list = { level, items }));
    }
    list.items.push(item);
  }

  finish(): SafeNode[] {
    if (!this.runs.length) return this.nodes;
    const runs = guardNumbers(this.runs, this.losses);
    for (const node of nestRuns(this.preformatted ? runs : tidyRuns(runs))) this.nodes.push(node);
    this.runs = [];
    return this.nodes;
  }
}
