import { Parser } from 'htmlparser2';
import { PastLimit, type Problem, type Report, Unreadable } from '../fhir/findings.js';
import { withWordHyphens } from '../fhir/text.js';
import { eachElement, type NodeBudget, nodeBudget, parseXml, type XmlElement } from '../fhir/xml-tree.js';
import { LIMITS } from '../shared/limits.js';
import { isKnownElement } from './elements.js';
import { resolveConditions } from './word/conditional.js';
import { withoutWordElements } from './word/elements.js';

export interface SourceNarrative {
  root: XmlElement;
  /** Why the narrative is not XML, when it had to be read as HTML. */
  xmlFault?: string;
}

/** A narrative with what Word sends written as MathML and characters. */
export interface ShownNarrative extends SourceNarrative {
  /** Before Word's elements were rewritten, which drops any marks on them. */
  marked: XmlElement;
  isRewritten: boolean;
  /** What Word would show and the page cannot. */
  problems: Problem[];
}

/** Spares nearly every narrative a walk of its tree. */
const MAY_HAVE_WORD_ELEMENTS = /[<:](oMath|noBreakHyphen|softHyphen|p?tab|sym|cr|instrText)(Para)?\b|:br\b|<br xmlns/i;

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

function parseLeniently(html: string, budget: NodeBudget): XmlElement {
  const root: XmlElement = { name: 'div', namespace: '', attributes: {}, children: [], line: 1 };
  const open = [root];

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
        budget();
      },
      onclosetag: () => void open.pop(),
      ontext: (text) => void open.at(-1)?.children.push(text),
    },
    { recognizeSelfClosing: true },
  );
  parser.end(escapeStrayBrackets(html));
  return root;
}

function parse(xhtml: string, budget: NodeBudget): SourceNarrative {
  try {
    return { root: parseXml(xhtml, { budget }) };
  } catch (error) {
    if (!(error instanceof Unreadable) || error.rule === 'publish-limit') throw error;
    return { root: parseLeniently(xhtml, budget), xmlFault: error.message };
  }
}

/** Parses each narrative of a file once, for validation and publishing to share. Throws past a limit. */
export class NarrativeParser {
  private readonly budget = nodeBudget();
  private readonly shown = nodeBudget();
  private readonly parsed = new Map<string, SourceNarrative>();

  parse(xhtml: string): SourceNarrative {
    const narrative = this.parsed.get(xhtml) ?? parse(xhtml, this.budget);
    this.parsed.set(xhtml, narrative);
    return narrative;
  }

  read(xhtml: string): ShownNarrative {
    const problems: Problem[] = [];
    const report: Report = (problem) => problems.push(problem);
    const markup = resolveConditions(withWordHyphens(xhtml), report);
    const { root: marked, xmlFault } = this.parse(markup);
    const root = MAY_HAVE_WORD_ELEMENTS.test(markup) ? withoutWordElements(marked, report) : marked;
    return { root, marked, xmlFault, problems, isRewritten: markup !== xhtml || root !== marked };
  }

  /** Equal narratives are parsed once but shown each time, so each showing counts towards the limit. */
  parseToShow(xhtml: string): ShownNarrative {
    const narrative = this.read(xhtml);
    eachElement(narrative.root, () => this.shown());
    return narrative;
  }
}
