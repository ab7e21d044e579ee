import { Parser } from 'htmlparser2';
import { PastLimit, Unreadable } from '../fhir/findings.js';
import { parseXml, type XmlElement } from '../fhir/xml-tree.js';
import { LIMITS } from '../shared/limits.js';
import { isKnownElement } from './elements.js';

export interface SourceNarrative {
  root: XmlElement;
  /** Why the narrative is not XML, when it had to be read as HTML. */
  xmlFault?: string;
}

const ATTRIBUTE = String.raw`\s+[\w:.-]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'<>]+))?`;
const TAG = new RegExp(
  String.raw`</?([a-z][\w:.-]*)((?:${ATTRIBUTE}){0,50})\s*/?>|<!\[(?:if [^\]<]*|endif)\]>|<\?xml[^<>]*>|<!doctype[^<>]*>`,
  'iy',
);

/** HTML reads "if <five days or >" as a tag and hides the words. Only what is surely markup stays markup. */
function escapeStrayBrackets(html: string): string {
  const lastCommentEnd = html.lastIndexOf('-->');
  const closed = new Set(html.match(/(?<=<\/)[\w.-]+(?=>)/g));
  return html.replace(/</g, (bracket, offset: number) => {
    if (html.startsWith('<!--', offset)) return offset + 4 <= lastCommentEnd ? bracket : '&lt;';
    TAG.lastIndex = offset;
    const [tag, name, attributes] = TAG.exec(html) ?? [];
    if (!tag) return '&lt;';
    if (!name) return bracket;
    const hasBareWord = /\S/.test(
      (attributes ?? '').replace(
        /[\w:.-]+\s*=\s*("[^"]*"|'[^']*'|\S+)|\b(nowrap|compact|noshade|reversed|hidden)\b/gi,
        '',
      ),
    );
    return !hasBareWord && (name.includes(':') || closed.has(name) || isKnownElement(name.toLowerCase()) || attributes)
      ? bracket
      : '&lt;';
  });
}

function parseLeniently(html: string): XmlElement {
  const root: XmlElement = { name: 'div', namespace: '', attributes: {}, children: [], line: 1 };
  const open = [root];
  let nodes = 0;
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        const element: XmlElement = {
          name: name.replace(/^.*:/, ''),
          namespace: name.includes(':') ? 'unknown' : '',
          attributes,
          children: [],
          line: 1,
        };
        open.at(-1)?.children.push(element);
        if (open.push(element) > LIMITS.depth)
          throw new PastLimit(`The narrative is nested more than ${LIMITS.depth} deep.`);
        if (++nodes > LIMITS.nodes) throw new PastLimit(`The narrative has more than ${LIMITS.nodes} elements.`);
      },
      onclosetag: () => void open.pop(),
      ontext: (text) => void open.at(-1)?.children.push(text),
    },
    { recognizeSelfClosing: true },
  );
  parser.end(escapeStrayBrackets(html));
  return root;
}

function parse(xhtml: string): SourceNarrative {
  try {
    return { root: parseXml(xhtml) };
  } catch (error) {
    if (!(error instanceof Unreadable) || error.rule === 'publish-limit') throw error;
    return { root: parseLeniently(xhtml), xmlFault: error.message };
  }
}

/** Parses each narrative of a file once, for validation and publishing to share. Throws past a limit. */
export class NarrativeParser {
  private readonly parsed = new Map<string, SourceNarrative>();

  parse(xhtml: string): SourceNarrative {
    const narrative = this.parsed.get(xhtml) ?? parse(xhtml);
    this.parsed.set(xhtml, narrative);
    return narrative;
  }
}
