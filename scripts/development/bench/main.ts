import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { BULK_FORMS, type BulkForm } from '../../../src/api/model.js';
import { SETTINGS_FILE, type SettingsInput } from '../../../src/project/settings.js';
import { writeStarter } from '../../../src/project/starter.js';
import { UserError } from '../../../src/shared/errors.js';
import { packagePath } from '../../../src/shared/generated.js';
import { runBaseline } from './baseline.js';
import { addWords, pageWith, timeEditsInDev } from './edits.js';
import { generate, type Wanted } from './generate.js';
import { measure, type Run, sizeOf } from './measure.js';
import { LANGUAGES } from './prose.js';
import { measureReaders } from './readers.js';
import { repeat } from './repeat.js';

const upTo =
  (most: number) =>
  (text: string): number => {
    if (!/^[1-9]\d*$/.test(text) || Number(text) > most)
      throw new InvalidArgumentError(`Give a number from 1 to ${most}.`);
    return Number(text);
  };

const options = new Command('npm run bench --')
  .option('--documents <n>', 'current documents; a tenth also get an earlier version', upTo(1e6), 1000)
  .option('--languages <n>', 'languages to spread them over', upTo(LANGUAGES.length), LANGUAGES.length)
  .option('--from <folder>', 'repeat these JSON and XML files, in place of invented ones')
  .addOption(new Option('--bulk <form>', "by default gzip, or init's choice with --from").choices(BULK_FORMS))
  .option('--no-baseline', 'skip stock Astro and Pagefind')
  .option('--brief', 'skip the rebuild as in CI, and what readers download')
  .option('--dev', 'also time an edit in dev')
  .option('--keep <dir>', 'work in a new folder under this one, and leave it')
  .parse()
  .opts<Wanted & { from?: string; bulk?: BulkForm; brief?: boolean; dev?: boolean; keep?: string }>();

const EVERYTHING_ON = ['--site', 'https://example.org', '--edge-function', '--archive', 'archive', '--record'];

const row = (name: string, value: string): void => console.log(`${name.padEnd(48)}${value}`);
const cost = ({ seconds, peakMegabytes }: Run): string => `${seconds.toFixed(1)} s, ${peakMegabytes.toFixed(0)} MB`;

async function build(folder: string, name: string, cold?: Run): Promise<Run> {
  const run = await measure(folder, packagePath('bin/epi-catalogue.js'), 'build', ...EVERYTHING_ON);
  row(name, cost(run) + (cold ? `, ${((100 * run.seconds) / cold.seconds).toFixed(1)}% of cold` : ''));
  for (const [, stage, time = ''] of run.output.matchAll(/^(\w+): (\S+ in .*)$/gm)) row(`  ${stage}`, time);
  if (!cold) row('  Found', /^.*\d current\b.*$/m.exec(run.output)?.[0] ?? '');
  return run;
}

function writeSettings(folder: string): void {
  writeStarter(folder, 'cloudflare');
  const file = join(folder, SETTINGS_FILE);
  const settings = JSON.parse(readFileSync(file, 'utf8')) as SettingsInput;
  const bulk = options.bulk ?? (options.from ? settings.bulk : 'gzip');
  // The content is there before init runs, so init cannot know that it is new.
  writeFileSync(file, JSON.stringify({ ...settings, bulk, earlierAddresses: false }));
}

function reportSize(folder: string, versions: number): void {
  const { files, figures, megabytes, byKind } = sizeOf(join(folder, 'dist'));
  const content = sizeOf(join(folder, 'content')).megabytes;
  row(
    'Output',
    `${files} files, ${megabytes.toFixed(0)} MB; ${((files - figures) / versions).toFixed(2)} files a version, figures aside`,
  );
  row('Output against content', `${(megabytes / content).toFixed(2)} times ${content.toFixed(0)} MB`);
  for (const [kind, size] of byKind) row(`  ${kind}`, (size / content).toFixed(2));
}

if (options.keep) mkdirSync(options.keep, { recursive: true });
const folder = mkdtempSync(join(resolve(options.keep ?? tmpdir()), 'epi-bench-'));
try {
  row('Machine', `${availableParallelism()} × ${cpus()[0]?.model}, Node ${process.versions.node}`);
  const generated = await (options.from ? repeat(options.from, folder, options) : generate(folder, options));
  const { documents, versions, narrativeBytes, fileToChange } = generated;
  row(
    'Catalogue',
    `${documents} documents, ${versions} versions, ${options.from ?? `${options.languages} language(s)`}, mean narrative ${(narrativeBytes / versions / 1000).toFixed(1)} KB`,
  );
  writeSettings(folder);

  const cold = await build(folder, 'Cold build');
  const dist = join(folder, 'dist');
  reportSize(folder, versions);

  addWords(fileToChange, 'Avoid grapefruit.');
  await build(folder, 'Rebuild after one change', cold);
  if (options.dev) {
    const seconds = await timeEditsInDev(folder, fileToChange, pageWith(dist, 'Avoid grapefruit.'));
    row('An edit seen in dev', seconds.map((own) => `${own.toFixed(1)} s`).join(', then '));
  }
  if (!options.brief) {
    addWords(fileToChange, 'Avoid liquorice.');
    rmSync(dist, { recursive: true });
    await build(folder, 'The same with only the cache kept, as in CI', cold);
    // Its searches are for invented words.
    if (!options.from) for (const [name, value] of await measureReaders(dist, generated)) row(name, value);
  }

  if (options.baseline) {
    const { astro, pagefind } = await runBaseline(folder);
    row('Baseline: Astro', cost(astro));
    row('Baseline: Pagefind', cost(pagefind));
    row('Cold build against the baseline', `${(cold.seconds / (astro.seconds + pagefind.seconds)).toFixed(2)} times`);
  }
} catch (error) {
  if (!(error instanceof UserError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
} finally {
  if (options.keep) row('Kept in', folder);
  else rmSync(folder, { recursive: true, force: true });
}
