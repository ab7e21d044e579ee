// Running FHIRPath costs far more than anything else in validation, and most invariants ask only which of a few
// elements exist. An expression's footprint is the part of a node that its result can depend on, so nodes with
// equal footprints share one evaluation.
import { isRecord } from '../../shared/collections.js';

/** These look only at how many items there are. */
const COUNTING = new Set(['exists', 'empty', 'count', 'all', 'is']);
/** These hand some of their items on. */
const SELECTING = new Set(['where', 'first', 'tail', 'ofType']);
/** These depend only on their input's values and their arguments. */
const PURE = new Set(
  'not hasValue iif matches contains startsWith endsWith length substring lowBoundary highBoundary comparable isDistinct implies and or xor in'.split(
    ' ',
  ),
);

const TOKEN = /'(?:[^'\\]|\\.)*'|[%$]?[A-Za-z_]\w*|`[^`]*`|\S/g;

/** The position after the bracket that closes the one at `open`. */
function afterBrackets(tokens: string[], open: number): number {
  let [position, depth] = [open + 1, 1];
  for (; depth && position < tokens.length; position++)
    depth += Number(tokens[position] === '(') - Number(tokens[position] === ')');
  return position;
}

/** Whether the value that ends before `position` is only counted, or only navigated into. */
function isOnlyTraversed(tokens: string[], position: number): boolean {
  if (tokens[position] !== '.') return tokens[position] === 'is';
  const name = tokens[position + 1] ?? '';
  if (tokens[position + 2] !== '(') return true;
  return COUNTING.has(name) || (SELECTING.has(name) && isOnlyTraversed(tokens, afterBrackets(tokens, position + 2)));
}

/** For each element name in an expression, whether its value matters. Nothing when the expression may reach further. */
function namesUsed(expression: string): Map<string, boolean> | undefined {
  const tokens = expression.match(TOKEN) ?? [];
  const names = new Map<string, boolean>();
  for (const [position, token] of tokens.entries()) {
    if (/^[%$]./.test(token) && token !== '%ucum') return undefined;
    if (!/^[A-Za-z_`]/.test(token)) continue;
    if (tokens[position + 1] === '(') {
      const isKnown = COUNTING.has(token) || SELECTING.has(token) || PURE.has(token);
      // A function with no input before it reads the node itself.
      if (!isKnown || (tokens[position - 1] !== '.' && !/^(iif|implies|and|or|xor|in)$/.test(token))) return undefined;
    } else {
      const name = token.replaceAll('`', '');
      if (
        /^[A-Z]/.test(name) &&
        !/^(is|\()$/.test(tokens[position - 1] ?? '') &&
        !isOnlyTraversed(tokens, position + 1)
      )
        return undefined;
      names.set(name, Boolean(names.get(name)) || !isOnlyTraversed(tokens, position + 1));
    }
  }
  return names;
}

export type Footprint = (node: unknown) => string;

export function footprintOf(expression: string): Footprint | undefined {
  const names = namesUsed(expression);
  if (!names) return undefined;
  const known = new Map<string, boolean | undefined>();
  /** `valueString` and `_value` both belong to the name `value`. */
  const needsValue = (key: string): boolean | undefined => {
    if (!known.has(key)) {
      const plain = key.replace(/^_/, '');
      const uses = [...names].filter(
        ([name]) => plain === name || (plain.startsWith(name) && /[A-Z]/.test(plain.charAt(name.length))),
      );
      if (known.size > 1000) known.clear();
      known.set(key, key === 'resourceType' || (uses.length ? uses.some(([, byValue]) => byValue) : undefined));
    }
    return known.get(key);
  };
  const trace = (node: unknown): string => {
    if (Array.isArray(node)) return `[${node.map(trace).join()}]`;
    if (!isRecord(node)) return node === null ? '0' : '1';
    let print = '{';
    for (const key in node) {
      const byValue = needsValue(key);
      if (byValue !== undefined) print += `${key}:${byValue ? JSON.stringify(node[key]) : trace(node[key])},`;
    }
    return `${print}}`;
  };
  return trace;
}
