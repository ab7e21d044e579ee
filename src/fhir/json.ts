import { printParseErrorCode, visit } from 'jsonc-parser';
import { LIMITS } from '../shared/limits.js';
import { shorten } from '../shared/text.js';
import { PastLimit, Unreadable } from './findings.js';
import type { Lines } from './lines.js';
import { rememberNumber } from './numbers.js';

const CAUSES: Record<string, string> = {
  PropertyNameExpected: 'a quoted name was expected (is there a comma too many?)',
  ValueExpected: 'a value was expected (is there a comma too many?)',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing, or a quote inside a text is not escaped',
  CloseBraceExpected: 'a "}" is missing',
  CloseBracketExpected: 'a "]" is missing',
  EndOfFileExpected: 'there is more text after the resource',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfString: 'a text is not closed on its line',
  InvalidCharacter: 'a text holds a raw tab or control character',
  InvalidEscapeCharacter: 'a backslash starts no valid escape',
};

type Container = Record<string | number, unknown>;

/** Parses strict JSON, keeping what JSON.parse loses: lines, numbers as written, and repeated keys. */
export function parseJson(text: string, lines?: Lines): unknown {
  const root: unknown[] = [];
  const open: object[] = [root];
  let key = '';
  let nodes = 0;

  const add = (value: unknown, line: number, written?: string): void => {
    if (++nodes > LIMITS.nodes) throw new PastLimit(`The file holds more than ${LIMITS.nodes} values.`, line + 1);
    const holder = open[open.length - 1] as Container;
    const place = Array.isArray(holder) ? holder.length : key;
    if (place === '__proto__') throw new Unreadable('"__proto__" is not a FHIR element.', 'Remove it.', line + 1);
    holder[place] = value;
    lines?.set(holder, place, line + 1);
    if (written) rememberNumber(holder, place, written);
  };
  const begin = (container: object, line: number): void => {
    add(container, line);
    if (open.push(container) > LIMITS.depth)
      throw new PastLimit(`The file is nested more than ${LIMITS.depth} deep.`, line + 1);
  };

  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line) => begin({}, line),
      onArrayBegin: (_offset, _length, line) => begin([], line),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty(name, _offset, _length, line) {
        key = name;
        if (Object.hasOwn(open[open.length - 1] ?? {}, name)) {
          throw new Unreadable(
            `"${shorten(name, 60)}" appears twice in one object, so one value would be lost.`,
            'Keep one, or merge them.',
            line + 1,
          );
        }
      },
      onLiteralValue: (value: unknown, offset, length, line) =>
        add(value, line, typeof value === 'number' ? text.slice(offset, offset + length) : undefined),
      onError(code, offset, length, line, column) {
        const name = printParseErrorCode(code);
        const cutShort =
          name !== 'EndOfFileExpected' &&
          name !== 'InvalidSymbol' &&
          !text.slice(offset + length).trim() &&
          open.length > 1 &&
          !/[}\]]\s*$/.test(text.slice(-20));
        const cause = cutShort
          ? 'the file ends too early'
          : (CAUSES[name] ?? `"${shorten(text.slice(offset, offset + length), 30)}" is not expected`);
        const hint = cutShort ? 'Export or copy the file again.' : 'Correct the syntax at that place.';
        throw new Unreadable(`Invalid JSON at column ${column + 1}: ${cause}.`, hint, line + 1);
      },
    },
    { disallowComments: true },
  );
  return root[0];
}

/** For JSON that this tool wrote. The native parser is many times quicker, and loses nothing unless a number is unusual. */
export const parseOwnJson = (text: string): unknown =>
  /(?:":|[[,])-?(?:\d+\.\d*0|[\d.]+[eE][+-]?\d+|[\d.]{16,}|0\.000000\d+)[,}\]]/.test(text)
    ? parseJson(text)
    : JSON.parse(text);
