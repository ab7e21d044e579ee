// Reads what can be read of a refused file. The result tells which documents it holds, and is never shown.
import { decodeHTMLStrict } from 'entities';
import { printParseErrorCode, visit } from 'jsonc-parser';
import { isRecord } from '../shared/collections.js';
import { LIMITS } from '../shared/limits.js';
import { escapeXml } from '../shared/text.js';
import { decode } from './decode.js';
import { PastLimit, Unreadable } from './findings.js';
import { Lines } from './lines.js';
import { type ParsedResource, resemblesBundle } from './parse.js';
import { resourceFromXml } from './xml.js';
import { elementsIn, parseXml, XHTML, xmlElement } from './xml-tree.js';

export interface Reading extends ParsedResource {
  /** It ends at a fault after which the structure is in doubt. */
  isCut: boolean;
}

/** Whether a value that was given this many times before takes the place of the earlier ones. */
type Overrides = (repeats: number) => boolean;
type Attempt = (text: string, lines: Lines, overrides: Overrides) => { value: unknown; isCut: boolean };

const MAX_READINGS = 4;
/** Faults inside one text, which move nothing around it. */
const HARMLESS = new Set(['InvalidCharacter', 'InvalidEscapeCharacter', 'InvalidUnicode']);

function stopsEarly(parse: () => unknown): boolean {
  try {
    parse();
    return false;
  } catch (error) {
    if (error instanceof Unreadable) return true;
    throw error;
  }
}

const fromJson: Attempt = (text, lines, overrides) => {
  const root: unknown[] = [];
  const open = [{ holder: root as object, seen: new Map<string, number>() }];
  let [key, nodes] = ['', 0];
  const add = (value: unknown, line: number): void => {
    const top = open.at(-1);
    if (!top || ++nodes > LIMITS.nodes || open.length > LIMITS.depth) throw new PastLimit('The file is too large.');
    const { holder, seen } = top;
    const place = Array.isArray(holder) ? holder.length : key;
    if (typeof place === 'string') {
      const repeats = seen.get(place) ?? 0;
      seen.set(place, repeats + 1);
      if (place === '__proto__' || !overrides(repeats)) return;
    }
    Reflect.set(holder, place, value);
    lines.set(holder, place, line + 1);
  };
  const begin = (holder: object, line: number): void => {
    add(holder, line);
    open.push({ holder, seen: new Map() });
  };
  const isCut = stopsEarly(() =>
    visit(
      text,
      {
        onObjectBegin: (_offset, _length, line) => begin({}, line),
        onArrayBegin: (_offset, _length, line) => begin([], line),
        onObjectEnd: () => void open.pop(),
        onArrayEnd: () => void open.pop(),
        onObjectProperty: (name) => void (key = name),
        onLiteralValue: (value: unknown, _offset, _length, line) => add(value, line),
        onError(code) {
          if (!HARMLESS.has(printParseErrorCode(code))) throw new Unreadable('The structure is in doubt.', '');
        },
      },
      { allowTrailingComma: true },
    ),
  );
  const [value] = root;
  return {
    value: Array.isArray(value)
      ? { resourceType: 'Bundle', entry: value.map((resource: unknown) => ({ resource })) }
      : value,
    isCut,
  };
};

/** A narrative that is not well-formed becomes plain text, so that what follows it is still read. */
function withPlainNarrative(part: string): string {
  const start = part.search(/<div[\s>]/);
  if (start < 0 || !part.endsWith('</div>') || !stopsEarly(() => parseXml(part.slice(start)))) return part;
  const plain = escapeXml(part.slice(start).replace(/<[^<>\n]*>/g, ' '));
  return `${part.slice(0, start)}<div xmlns="${XHTML}">${plain}</div>`;
}

const fromXml: Attempt = (text, lines, overrides) => {
  const mended = text
    .replace(/[^\P{Cc}\t\n\r]/gu, ' ')
    .replace(/&(#?\w+;)?/g, (entity) => (decodeHTMLStrict(entity) === entity ? `&amp;${entity.slice(1)}` : entity))
    .split(/(?<=<\/div>)(?=\s*<\/text>)/)
    .map(withPlainNarrative)
    .join('');
  const holder = xmlElement('', '');
  const isCut = stopsEarly(() => parseXml(mended, { holder, overrides }));
  const [root] = elementsIn(holder);
  if (root && resemblesBundle(root.name)) root.name = 'Bundle';
  return { value: root && resourceFromXml(root, lines, () => undefined, overrides), isCut };
};

/** One side of each git merge conflict, on the lines where it stands. */
function oneSide(text: string, overrides: Overrides): string {
  if (!text.includes('\n<<<<<<< ')) return text;
  const wanted = overrides(1) ? '=' : '<';
  let side = '>';
  return text.replace(/^.*$/gm, (line) => {
    const marker = /^([<|=>])\1{6}( |$)/.exec(line)?.[1];
    side = marker ?? side;
    return !marker && (side === '>' || side === wanted) ? line : '';
  });
}

/** The ways to read a refused file: one for each value of what it gives more than once. A gap ends them. */
export function* readingsOf(bytes: Buffer): Generator<Reading | undefined> {
  let text = '';
  if (stopsEarly(() => (text = decode(bytes, () => undefined)))) text = bytes.toString().replace(/^\ufeff+/, '');
  const attempt = /^\s*</.test(text) ? fromXml : fromJson;
  for (let [turn, last] = [0, 0]; turn <= last; turn++) {
    const overrides: Overrides = (repeats) => {
      last = Math.max(last, repeats);
      return repeats <= turn;
    };
    const lines = new Lines();
    const { value, isCut } = attempt(oneSide(text, overrides), lines, overrides);
    if (last >= MAX_READINGS || !isRecord(value) || !resemblesBundle(value.resourceType)) return yield undefined;
    value.resourceType = 'Bundle';
    yield { resource: value as ParsedResource['resource'], lines, isCut };
  }
}
