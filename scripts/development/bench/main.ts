import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { packagePath } from '../../../src/shared/generated.js';
import { runBaseline } from './baseline.js';
import { generate } from './generate.js';
import { measure, type Run, sizeOf } from './measure.js';
import { LANGUAGES } from './prose.js';
import { measureReaders } from './readers.js';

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
  .option('--no-baseline', 'skip stock Astro and Pagefind')
  .option('--keep <dir>', 'work in a new folder under this one, and leave it')
  .parse()
  .opts<{ documents: number; languages: number; baseline: boolean; keep?: string }>();

const row = (name: string, value: string): void => console.log(`${name.padEnd(48)}${value}`);
const cost = ({ seconds, peakMegabytes }: Run): string => `${seconds.toFixed(1)} s, ${peakMegabytes.toFixed(0)} MB`;

async function build(folder: string, name: string, cold?: Run): Promise<Run> {
  const run = await measure(folder, packagePath('bin/epi-catalogue.js'), 'build', '--site', 'https://example.org');
  row(name, cost(run) + (cold ? `, ${((100 * run.seconds) / cold.seconds).toFixed(1)}% of cold` : ''));
  for (const [, stage, time = ''] of run.output.matchAll(/^(\w+): (\S+ in .*)$/gm)) row(`  ${stage}`, time);
  return run;
}

if (options.keep) mkdirSync(options.keep, { recursive: true });
const folder = mkdtempSync(join(options.keep ?? tmpdir(), 'epi-bench-'));
try {
  row('Machine', `${availableParallelism()} × ${cpus()[0]?.model}, Node ${process.versions.node}`);
  const generated = await generate(folder, options.documents, options.languages);
  const { versions, narrativeBytes, fileToChange } = generated;
  row(
    'Catalogue',
    `${options.documents} documents, ${versions} versions, ${options.languages} language(s), mean narrative ${(narrativeBytes / versions / 1000).toFixed(1)} KB`,
  );

  const cold = await build(folder, 'Cold build');
  const dist = join(folder, 'dist');
  const { files, figures, megabytes } = sizeOf(dist);
  row(
    'Output',
    `${files} files, ${megabytes.toFixed(0)} MB; ${((files - figures) / versions).toFixed(2)} files a version, figures aside`,
  );

  const change = (words: string): void =>
    writeFileSync(fileToChange, readFileSync(fileToChange, 'utf8').replace('<p>', `<p>${words} `));
  change('Avoid grapefruit.');
  await build(folder, 'Rebuild after one change', cold);
  change('Avoid liquorice.');
  rmSync(dist, { recursive: true });
  await build(folder, 'The same with only the cache kept, as in CI', cold);
  for (const [name, value] of await measureReaders(dist, generated)) row(name, value);

  if (options.baseline) {
    const { astro, pagefind } = await runBaseline(folder);
    row('Baseline: Astro', cost(astro));
    row('Baseline: Pagefind', cost(pagefind));
    row('Cold build against the baseline', `${(cold.seconds / (astro.seconds + pagefind.seconds)).toFixed(2)} times`);
  }
} finally {
  if (options.keep) row('Kept in', folder);
  else rmSync(folder, { recursive: true, force: true });
}
