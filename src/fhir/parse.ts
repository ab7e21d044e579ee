import { isRecord } from '../shared/collections.js';
import { LIMITS } from '../shared/limits.js';
import { didYouMean } from '../shared/suggest.js';
import { shorten } from '../shared/text.js';
import { decode, lineAt } from './decode.js';
import { isResourceType } from './definitions.js';
import { PastLimit, type Report, Unreadable } from './findings.js';
import { parseJson } from './json.js';
import { Lines } from './lines.js';
import { withWordHyphens } from './text.js';
import { FHIR_NAMESPACE, resourceFromXml } from './xml.js';
import { parseXml } from './xml-tree.js';

export interface ParsedResource {
  /** As the file has it, valid or not. */
  resource: Record<string, unknown> & { resourceType: string };
  lines: Lines;
}

export function checkFileSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes) throw new PastLimit(`The file is larger than ${LIMITS.fileBytes / 1024 / 1024} MB.`);
}

function rejectPlaceholders(text: string): void {
  if (!text.trim()) throw new Unreadable('The file is empty.', 'Export it again, or delete it.');
  if (text.startsWith('version https://git-lfs'))
    throw new Unreadable('This is a Git LFS pointer, not the file itself.', 'Run "git lfs pull".');
  const conflict = text.indexOf('\n<<<<<<< ');
  if (conflict >= 0)
    throw new Unreadable('The file holds a git merge conflict.', 'Resolve the conflict.', lineAt(text, conflict + 1));
}

export const resemblesBundle = (name: unknown): boolean =>
  typeof name === 'string' && Boolean(didYouMean(name, ['Bundle']));

const HOLDS_COMPOSITION = /"resource_?Type\\?"\s*:\s*\\?"Composition\\?"|<(\w+:)?resource>\s*<(\w+:)?Composition[\s>]/i;

/** Skipping it would leave the text that it updates current. */
function rejectMisspeltRoot(name: unknown, text: string, line?: number): void {
  if (typeof name !== 'string' || isResourceType(name)) return;
  if (HOLDS_COMPOSITION.test(text) || (resemblesBundle(name) && /"entry"\s*:|hl7\.org\/fhir/i.test(text)))
    throw new Unreadable(
      `The file seems to hold an ePI, but its outermost value is "${shorten(name, 40)}", which is not a FHIR resource.`,
      'Store one Bundle per file, and spell it "Bundle", with a capital B.',
      line,
    );
}

function withoutControlHyphens(xml: string, report: Report): string {
  const text = withWordHyphens(xml);
  if (text === xml) return xml;
  let first = 0;
  while (text[first] === xml[first]) first++;
  report({
    severity: 'error',
    rule: 'xml-structure',
    line: lineAt(xml, first),
    message: "The file has Word's hyphens U+001E or U+001F, which XML forbids. They are read as hyphens.",
    hint: 'Write U+2011 for a non-breaking hyphen, and U+00AD for an optional one.',
  });
  return text;
}

function parseEitherFormat(text: string, lines: Lines, report: Report): unknown {
  if (!/^\s*</.test(text)) return parseJson(text, lines);
  const root = parseXml(withoutControlHyphens(text, report), { keepEditorMarks: true });
  rejectMisspeltRoot(root.name, text, root.line);
  if (root.namespace === FHIR_NAMESPACE) return resourceFromXml(root, lines, report);
  if (root.name !== 'Bundle') return undefined;
  throw new Unreadable(
    '<Bundle> is not in the FHIR namespace.',
    `Write <Bundle xmlns="${FHIR_NAMESPACE}">.`,
    root.line,
  );
}

/**
 * Reads a FHIR resource from JSON or XML, told apart by content.
 * Gives nothing for well-formed data that is not FHIR, and throws `Unreadable` for the rest.
 */
export function parseResource(bytes: Buffer, report: Report): ParsedResource | undefined {
  checkFileSize(bytes.length);
  // DOS editors end a file with Ctrl-Z.
  const decoded = decode(bytes, report);
  const text = decoded.endsWith('\x1a') ? decoded.slice(0, -1) : decoded;
  rejectPlaceholders(text);
  const lines = new Lines();
  const value = parseEitherFormat(text, lines, report);
  if (isRecord(value) && isResourceType(value.resourceType))
    return { resource: value as ParsedResource['resource'], lines };
  if (isRecord(value)) rejectMisspeltRoot(value.resourceType, text);
  if (HOLDS_COMPOSITION.test(text)) {
    throw new Unreadable(
      'The file holds an ePI, but its outermost value is not a FHIR resource.',
      'Store one Bundle per file, with "resourceType": "Bundle" at the top.',
    );
  }
  return undefined;
}
