// Has Stryker write every mutant of some files into their code, each behind a switch.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

export const FOLDER = resolve('.cache/mutation');
const INSTRUMENTER = '@stryker-mutator/instrumenter';
const VERSION = '9.6.1';

/** Installed at first use, so that an everyday install goes without it and Babel. */
async function loadInstrumenter() {
  const manifest = join(FOLDER, 'package.json');
  if (!existsSync(join(FOLDER, 'node_modules', INSTRUMENTER))) {
    mkdirSync(FOLDER, { recursive: true });
    writeFileSync(manifest, '{}');
    execSync(`npm install --ignore-scripts ${INSTRUMENTER}@${VERSION}`, { cwd: FOLDER, stdio: 'inherit' });
  }
  const { Instrumenter } = await import(pathToFileURL(createRequire(manifest).resolve(INSTRUMENTER)).href);
  return new Instrumenter({ info() {}, debug() {}, isDebugEnabled: () => false, warn: console.warn });
}

const filesIn = (path) =>
  statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesIn(`${path}/${name}`)) : [path];

const oneLine = (code) => code.replace(/\s+/g, ' ').slice(0, 100);

function describe({ fileName, location: { start, end }, replacement }, source) {
  const line = source.split('\n')[start.line];
  const original = line.slice(start.column, start.line === end.line ? end.column : undefined);
  return `${fileName}:${start.line + 1}:${start.column + 1}  ${oneLine(original)}  ->  ${oneLine(replacement)}`;
}

/** Gives the instrumented code by absolute path, and the mutants. */
export async function mutate(paths) {
  const sources = new Map(paths.flatMap(filesIn).map((name) => [name, readFileSync(name, 'utf8')]));
  const instrumenter = await loadInstrumenter();
  const { files, mutants } = await instrumenter.instrument(
    [...sources].map(([name, content]) => ({ name, content, mutate: true })),
    { plugins: null, ignorers: [], excludedMutations: ['StringLiteral'] },
  );
  return {
    code: new Map(files.map(({ name, content }) => [resolve(name), content])),
    mutants: mutants
      .filter(({ status }) => status !== 'Ignored')
      .map((mutant) => ({ id: mutant.id, description: describe(mutant, sources.get(mutant.fileName)) })),
  };
}
