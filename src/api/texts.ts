// The text of a resource, as the index and the check of a phrase must both see it.
import { Parser } from 'htmlparser2';
import { toText } from '../narrative/reading.js';
import { element, type SafeElement } from '../narrative/tree.js';
import { isRecord } from '../shared/collections.js';
import { LIMITS } from '../shared/limits.js';

const NOT_CONTENT = new Set(['resourceType', 'id', 'meta', 'div', 'data', 'url', 'system', 'reference']);

export function textsIn(value: unknown, skipped: Set<string>, texts: string[] = []): string[] {
  if (typeof value === 'string') texts.push(value);
  else if (Array.isArray(value)) for (const item of value) textsIn(item, skipped, texts);
  else if (isRecord(value)) for (const key in value) if (!skipped.has(key)) textsIn(value[key], skipped, texts);
  return texts;
}

/** What `_content` searches besides narrative. */
export const dataTexts = (resource: object): string[] =>
  textsIn(resource, NOT_CONTENT).filter((text) => !/^(urn|https?):/.test(text));

/** These may stand inside a word, or have a reading of their own. */
const IN_LINE = /^(?:span|a|b|i|u|s|em|strong|su[bp]|font|small|big|m(?!ain|enu)\w+)$/;
const RAISED = /vertical-align\s*:\s*super/i;

/** Reads narrative as it was sent. The sanitiser is too large for an edge function, and nothing here is shown. */
export function narrativeText(div = ''): string {
  if (!div) return '';
  const root = element('');
  const open = [root];
  const parent = (): SafeElement => open.at(-1) ?? root;
  new Parser(
    {
      onopentag(name, attributes) {
        const tag = !IN_LINE.test(name) ? 'div' : RAISED.test(attributes.style ?? '') ? 'sup' : name;
        const node = element(tag, attributes);
        if (name !== 'style' && name !== 'script') parent().children.push(node);
        open.push(open.length < LIMITS.depth ? node : parent());
      },
      onclosetag: () => void open.pop(),
      ontext: (text) => void parent().children.push(text),
    },
    { recognizeSelfClosing: true, recognizeCDATA: true },
  ).end(div);
  return toText(root.children);
}
