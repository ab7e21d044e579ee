import { normalize, relative, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import type { FORMATS } from '../../src/report/formats.js';
import { type Guide, GUIDES } from '../../src/validate/guides.js';
import { examples } from '../options.js';

interface Flags {
  format: keyof typeof FORMATS;
  guide?: Guide | 'none';
  strict?: boolean;
  all?: boolean;
  explain?: string;
}

async function validate(paths: string[], { format, guide, strict, all, explain: file }: Flags): Promise<void> {
  const { checkContent } = await import('../../src/pipeline/content/check.js');
  const { FORMATS: formats } = await import('../../src/report/formats.js');
  const { loadSettings } = await import('../../src/project/settings.js');
  const baseOnly = guide === 'none';
  const settings = loadSettings(process.cwd(), { guide: baseOnly ? undefined : guide });
  const checked = await checkContent(process.cwd(), paths.length ? paths : [settings.content], settings, { baseOnly });
  if (file) {
    const { explain } = await import('../../src/report/explain.js');
    const spellings = [normalize(file), relative('.', file), resolve(file)].map((path) => path.replaceAll('\\', '/'));
    const { ARCHIVE_RISK, missingArchiveNote } = await import('../../src/project/git/missing-archive.js');
    const isArchiveSkipped =
      settings.archive && (baseOnly || paths.some((path) => resolve(path) !== resolve(settings.content)));
    const caveat = isArchiveSkipped
      ? `The archive was not read, as that takes the whole content folder and the publishing rules. ${ARCHIVE_RISK}`
      : missingArchiveNote(process.cwd(), settings);
    return console.log([caveat, explain(spellings, checked)].filter(Boolean).join('\n\n'));
  }
  if (checked.report.findings.some(({ severity }) => strict || severity !== 'warning')) process.exitCode = 1;
  const view = all ? 'all' : process.stdout.isTTY ? 'rules' : 'files';
  process.stdout.write(`${formats[format](checked, view)}\n`);
}

export function addValidate(program: Command): void {
  program
    .command('validate')
    .description('check files against FHIR R5, the ePI guide and the publishing rules, offline')
    .argument('[path...]', 'files or folders (default: the content folder)')
    .addOption(
      new Option('--format <format>', 'how to print the findings')
        .choices(['text', 'json', 'outcome', 'github'])
        .default('text'),
    )
    .addOption(
      new Option(
        '--guide <version>',
        'version of the ePI guide, or none for FHIR R5 alone (default: inferred for each file)',
      ).choices([...GUIDES, 'none']),
    )
    .option('--all', 'list every finding and place, by file (default on a terminal: a few of each rule)')
    .option('--strict', 'fail on warnings too')
    .addOption(
      new Option('--explain <file>', 'say why the documents in a file have their state, medicine and packs').conflicts(
        'format',
      ),
    )
    .addHelpText(
      'after',
      examples(
        'validate',
        'validate leaflet.xml --all',
        'validate leaflet.xml --guide 1.0.0',
        'validate any-resource.json --guide none',
        'validate content --format github --strict',
        'validate --explain content/leaflet.xml',
      ),
    )
    .action(validate);
}
