import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { colord } from 'colord';
import { z } from 'zod';
import { BULK_FORMS } from '../api/model.js';
import { languageTag } from '../epi/language.js';
import { decode } from '../fhir/decode.js';
import { type Path, Unreadable } from '../fhir/findings.js';
import { parseJson } from '../fhir/json.js';
import { Lines } from '../fhir/lines.js';
import { UserError } from '../shared/errors.js';
import { HOSTS, isCloudflare } from '../shared/hosts.js';
import { didYouMean } from '../shared/suggest.js';
import { GUIDES } from '../validate/guides.js';
import { BLOCKING_RULES } from '../validate/severities.js';

export const SETTINGS_FILE = 'epi-catalogue.config.json';
/** Relative to the package. */
export const SCHEMA_FILE = 'generated/settings.schema.json';

const language = z
  .string()
  .refine((tag) => languageTag(tag) === tag, 'expected a language tag such as "en" or "pt-BR"');
const webAddress = z.url({ protocol: /^https?$/, error: 'expected an address that starts with https://' });
const folder = z.string().min(1);

const base = z
  .string()
  .regex(/^\/?(?:(?!\.+(\/|$))[\w.~-]+(\/|$))*$/, 'expected a path such as "/medicines/"')
  .transform((path) => `/${path}/`.replace(/\/+/g, '/'));

const emergencyLine = z.strictObject({
  text: z.string().trim().min(1).describe('What the reader should do, in that language.'),
  phone: z
    .string()
    .regex(/^\+?\d+([ .-]\d+)*$/, 'expected a number to dial, such as "112" or "+34 900 000 000"')
    .optional()
    .describe('A number that a phone can dial.'),
});

const selector = z.string().trim().min(1);
const documentLists = z.array(z.array(selector).min(2, 'expected at least two documents')).optional();

const identity = z.strictObject({
  versions: documentLists.describe("Each list is one document's versions, oldest first."),
  separate: documentLists.describe('No two in a list are versions of each other, or one medicine.'),
  medicines: z
    .array(z.strictObject({ name: selector.optional(), documents: z.array(selector).min(1) }))
    .optional()
    .describe('Documents that are one medicine, and optionally its name.'),
  names: z.record(selector, selector).optional().describe('What a document is called.'),
});

const schema = z.strictObject({
  $schema: z.string().optional().describe('The JSON Schema that editors check this file against.'),
  title: z
    .string()
    .trim()
    .min(1)
    .optional()
    .describe("The site's name. By default, “Medicines information” in each page's language."),
  site: webAddress.optional().describe('The public address, for canonical links, feeds and QR codes.'),
  base: base.optional().describe('The path that the site is served under. By default the path of "site", or "/".'),
  defaultLanguage: language
    .default('en')
    .describe("The front page's language, and the language of a document that names none."),
  logo: z.string().min(1).optional().describe('An image file, relative to the project.'),
  accent: z
    .string()
    .refine((colour) => /^#/.test(colour) && colord(colour).isValid(), 'expected a colour such as "#005eb8"')
    .default('#0b5c8a')
    .describe('A hex colour. It is darkened or lightened as far as contrast needs.'),
  reportingLinks: z.record(language, webAddress).default({}).describe('Where to report a side effect, by language.'),
  emergencyLines: z
    .record(language, emergencyLine)
    .default({})
    .describe('Whom to call, by language. Search shows it above a question about taking too much.'),
  strings: z
    .record(language, z.record(z.string(), z.string()))
    .default({})
    .describe('Interface text by language and key, added to or replacing the built-in text.'),
  offline: z
    .boolean()
    .default(true)
    .describe('Let readers save documents and open them without a connection. Off, it removes what they saved.'),
  gtinSystems: z
    .array(z.string().min(1))
    .default([])
    .describe("Identifier systems, besides GS1's own, whose values are GTINs."),
  allowedMarkup: z
    .array(z.string().min(1))
    .default([])
    .describe('Your own classes, attributes, elements and ids that only look like tracked changes or comments.'),
  languages: z
    .record(selector, language)
    .default({})
    .describe('The language of the documents in a file, whatever their tag or text suggests.'),
  identity: identity.default({}).describe('The last word on which documents belong together.'),
  guide: z
    .enum(['auto', ...GUIDES])
    .default('auto')
    .describe('The version of the ePI guide to check against. "auto" decides for each file.'),
  packages: z
    .array(z.string().min(1))
    .default([])
    .describe('FHIR packages with further profiles: .tgz files or folders.'),
  profiles: z
    .array(z.string().min(1))
    .default([])
    .describe('Profiles that every resource of their type must meet, claimed or not.'),
  rules: z
    .record(
      z.string().refine((rule) => !BLOCKING_RULES.includes(rule), 'this rule is blocking, and cannot be changed'),
      z.enum(['error', 'warning', 'off']),
    )
    .default({})
    .describe('Severities by rule.'),
  deployTo: z.enum(HOSTS).optional().describe('The host, whose limits the build checks.'),
  edgeFunction: z.boolean().default(false).describe("Also emit the FHIR handler as that host's edge function."),
  bulk: z.enum(BULK_FORMS).default('ndjson').describe("The form of the FHIR API's bulk files, or none."),
  content: folder.default('content').describe('The folder of ePI files.'),
  out: folder.default('dist').describe('The folder for the built site.'),
  cache: folder.default('.cache/epi-catalogue').describe('The folder for the cache.'),
  archive: folder.optional().describe('The folder that remembers every version that was published.'),
  earlierAddresses: z
    .boolean()
    .default(true)
    .describe(
      'Keep the addresses of release 0.1.0 answering. Turn it off only if that release never published this site.',
    ),
});

/** The settings file as JSON Schema, for editors. Draft 7 is the one that they all read. */
export const settingsJsonSchema = (): object => z.toJSONSchema(schema, { io: 'input', target: 'draft-7' });

export type SettingsInput = z.input<typeof schema>;

export interface Settings extends Omit<z.output<typeof schema>, 'base'> {
  /** Starts and ends with a slash. */
  base: string;
  /** Where a setting stands in the settings file. */
  lineOf(path: Path): number;
}

function describe(issue: z.core.$ZodIssue): { path: Path; message: string }[] {
  const path = issue.path.map((step) => (typeof step === 'number' ? step : String(step)));
  if (issue.code === 'unrecognized_keys') {
    const known =
      path[0] === 'emergencyLines'
        ? Object.keys(emergencyLine.shape)
        : ([Object.keys(schema.shape), Object.keys(identity.shape)][path.length] ?? ['name', 'documents']);
    return issue.keys.map((key) => ({
      path: [...path, key],
      message: `"${[...path, key].join('.')}" is not a setting. ${didYouMean(key, known) ?? ''}`.trim(),
    }));
  }
  const typed =
    issue.code === 'invalid_value' && typeof issue.input === 'string'
      ? didYouMean(issue.input, issue.values.map(String))
      : undefined;
  const cause = (issue.code === 'invalid_key' ? issue.issues[0] : issue)?.message.replace(
    /^Invalid (input|option): /,
    '',
  );
  return [
    { path, message: `${path.length ? `"${path.join('.')}"` : 'The settings'}: ${cause}.${typed ? ` ${typed}` : ''}` },
  ];
}

function check(value: unknown, placeOf: (path: Path) => string): z.output<typeof schema> {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  const lines = result.error.issues.flatMap(describe).map(({ path, message }) => `${placeOf(path)}: ${message}`);
  throw new UserError(
    lines.join('\n'),
    'docs/reference/settings.md in the epi-catalogue package describes every setting.',
    2,
  );
}

function readSettingsFile(root: string): { stated: SettingsInput; lineOf: Settings['lineOf'] } {
  const file = join(root, SETTINGS_FILE);
  if (!existsSync(file)) return { stated: {}, lineOf: () => 1 };
  const lines = new Lines();
  try {
    const value = parseJson(
      decode(readFileSync(file), () => undefined),
      lines,
    );
    const lineOf = (path: Path): number => lines.find(value, path);
    check(value, (path) => `${SETTINGS_FILE}:${lineOf(path)}`);
    return { stated: value as SettingsInput, lineOf };
  } catch (error) {
    if (error instanceof Unreadable)
      throw new UserError(`${SETTINGS_FILE}:${error.line}: ${error.message}`, error.hint, 2);
    throw error;
  }
}

/** The project's settings: the defaults, then its settings file, then `overrides`. */
export function loadSettings(root: string, overrides: SettingsInput = {}): Settings {
  const given = Object.fromEntries(Object.entries(overrides).filter(([, value]) => value !== undefined));
  const { stated, lineOf } = readSettingsFile(root);
  const settings = check(
    { ...stated, ...given },
    ([name]) => `--${String(name).replace(/[A-Z]/g, '-$&').toLowerCase()}`,
  );
  const site = settings.site ? new URL(settings.site) : undefined;
  // "https://example.org/medicines/" says both where the site is and under which path.
  const sitePath = site && check({ base: site.pathname }, () => 'The path of "site"').base;
  const resolved = { ...settings, lineOf, site: site?.origin, base: settings.base ?? sitePath ?? '/' };
  if (
    resolved.edgeFunction &&
    (resolved.base !== '/' || (!isCloudflare(resolved.deployTo) && resolved.deployTo !== 'netlify'))
  )
    throw new UserError(
      'An edge function needs Cloudflare or Netlify, and a site at the root of its domain.',
      'Set "deployTo" to "cloudflare", "cloudflare-workers" or "netlify" and leave out "base", or turn "edgeFunction" off.',
      2,
    );
  return resolved;
}
