// npm run test:mutation -- AREA [--resume] [--only TEST NAME] [TEST FILE...]. See docs/contributors/mutation.md.
import { createHash } from 'node:crypto';
import { appendFileSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { startVitest } from 'vitest/node';
import config from '../../../vitest.config.js';
import { AREAS } from './areas.js';
import { FOLDER, mutate } from './mutants.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { resume: { type: 'boolean' }, only: { type: 'string' } },
});
const [name, ...chosenTests] = positionals;
if (!Object.hasOwn(AREAS, name)) {
  console.error(`Name an area: npm run test:mutation -- ${Object.keys(AREAS).join('|')}`);
  process.exit(2);
}
const { sources, tests } = AREAS[name];
const { code, mutants } = await mutate(sources);

// Mutants are numbered in order, so a journal holds only for the code that it was written for.
const digest = createHash('sha256')
  .update([...code.values()].join())
  .digest('hex');
const journal = join(FOLDER, `${name}-${digest.slice(0, 12)}.log`);
if (!values.resume) rmSync(journal, { force: true });
appendFileSync(journal, '');

function outcomes() {
  const lines = new Set(readFileSync(journal, 'utf8').split('\n'));
  const statusOf = (id) => ['killed', 'survived', 'loaded'].find((status) => lines.has(`${id} ${status}`));
  return mutants.map((mutant) => ({ ...mutant, status: statusOf(mutant.id) ?? 'unreached' }));
}

const unit = config.test.projects.find(({ test }) => test.name === 'unit').test;
const include = chosenTests.length ? chosenTests : tests;
const living = outcomes().flatMap(({ id, status }) => (status === 'killed' ? [] : [id]));
const rank = ({ moduleId }) => include.findIndex((file) => resolve(file) === resolve(moduleId));
class InGivenOrder {
  sort = (files) => files.toSorted((a, b) => rank(a) - rank(b));
}
await startVitest(
  'test',
  [],
  {
    ...unit,
    config: false,
    watch: false,
    include,
    testNamePattern: values.only,
    runner: 'scripts/development/mutation/runner.js',
    provide: { ...unit.provide, mutation: { living, journal } },
    sequence: { sequencer: InGivenOrder },
    maxWorkers: 1,
    testTimeout: 20_000,
    reporters: ['dot'],
    silent: true,
    // Mutants leave rejected promises behind.
    dangerouslyIgnoreUnhandledErrors: true,
  },
  { plugins: [{ name: 'mutants', enforce: 'pre', load: (id) => code.get(resolve(id)) }] },
);

const results = outcomes();
const having = (wanted) => results.filter(({ status }) => status === wanted);
for (const { status, description } of [...having('survived'), ...having('unreached')]) console.log(status, description);
console.log(
  `${name}: ${having('killed').length} killed, ${having('survived').length} survived, ` +
    `${having('unreached').length} unreached, ${having('loaded').length} not tried (they run as a module loads).`,
);
process.exit();
