import { createRequire } from 'node:module';
import type * as CssTree from 'css-tree';
import type { XmlElement } from '../../fhir/xml-tree.js';
import { lookUp } from '../../shared/collections.js';
import { lettered, roman } from '../../shared/list-numbers.js';
import { partsOfValue } from './values.js';

export type CounterChanges = Partial<Record<'reset' | 'increment' | 'set', string>>;

const load = createRequire(import.meta.url);
const unquote = (text: string): string => (load('css-tree/utils') as typeof CssTree).string.decode(text);

const KEYWORDS: Record<string, string> = { none: '', normal: '', 'open-quote': '“', 'close-quote': '”' };

function numeral(value: number, style = 'decimal'): string | undefined {
  if (style === 'decimal-leading-zero') return String(value).padStart(2, '0');
  if (style === 'decimal' || value < 1 || value > 3999) return String(value);
  const [, size, system] = /^(lower|upper)-(roman|alpha|latin)$/.exec(style) ?? [];
  const text = system && (system === 'roman' ? roman(value) : lettered(value));
  return size === 'upper' ? text?.toUpperCase() : text;
}

/** CSS counters, and the text that `content` makes of them. Elements must be entered in reading order. */
export class Counters {
  private open: { name: string; value: number; depth: number }[] = [];
  private hasBegun = false;

  /** The body's counters run on through the sections. */
  begin(changes: CounterChanges | undefined): void {
    if (!this.hasBegun) this.enter(0, changes);
    this.hasBegun = true;
  }

  enter(depth: number, changes: CounterChanges | undefined): void {
    // A counter lasts until the parent of the element that made it ends.
    if (this.open.length) this.open = this.open.filter((counter) => counter.depth <= depth);
    if (!changes) return;
    for (const kind of ['reset', 'increment', 'set'] as const) {
      for (const [, name = '', amount] of changes[kind]?.matchAll(/([a-z_][\w-]*)(?:\s+([+-]?\d+))?/gi) ?? []) {
        let counter = this.open.findLast((other) => other.name === name);
        if (!counter || (kind === 'reset' && counter.depth < depth))
          this.open.push((counter = { name, value: 0, depth }));
        counter.value = kind === 'increment' ? counter.value + Number(amount ?? 1) : Number(amount ?? 0);
      }
    }
  }

  /** Nothing when part of the content is not text that can be worked out. */
  textOf(content: string, { attributes }: XmlElement): string | undefined {
    const parts = partsOfValue(content)
      .flatMap((word) => word.match(/"[^"]*"|'[^']*'|[\w-]+(\([^)]*\))?|\S/g) ?? [])
      .map((part) => {
        if (/^["']/.test(part)) return unquote(part);
        const [, call, inside = ''] = /^(attr|counters?)\((.*)\)$/.exec(part) ?? [];
        const [name = '', ...options] = inside.match(/"[^"]*"|'[^']*'|[\w-]+/g) ?? [];
        if (!call) return lookUp(KEYWORDS, part);
        if (call === 'attr') return lookUp(attributes, name) ?? '';
        const values = this.open.filter((counter) => counter.name === name).map(({ value }) => value);
        if (!values.length) return undefined;
        if (call === 'counter') return numeral(values.at(-1) ?? 0, options[0]);
        const numerals = values.map((value) => numeral(value, options[1]));
        return numerals.includes(undefined) ? undefined : numerals.join(unquote(options[0] ?? ''));
      });
    return parts.includes(undefined) ? undefined : parts.join('');
  }
}
