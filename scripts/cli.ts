import { Command, CommanderError } from 'commander';
import { codeOf, messageOf, systemCodeOf, UserError } from '../src/shared/errors.js';
import { toolVersion } from '../src/shared/generated.js';
import { printable } from '../src/shared/text.js';
import { addArchive } from './commands/archive.js';
import { addAuthor } from './commands/author.js';
import { addBuild } from './commands/build.js';
import { addDeploy } from './commands/deploy.js';
import { addDev } from './commands/dev.js';
import { addDiff } from './commands/diff.js';
import { addForget } from './commands/forget.js';
import { addImport } from './commands/import.js';
import { addInit } from './commands/init.js';
import { addReview } from './commands/review.js';
import { addServe } from './commands/serve.js';
import { addValidate } from './commands/validate.js';
import { examples } from './options.js';

const SYSTEM_FAULTS: Record<string, [problem: string, hint: string]> = {
  ENOSPC: ['The disk is full', 'Free some space and try again. The previous site is untouched.'],
  EDQUOT: ['The disk quota is used up', 'Free some space and try again. The previous site is untouched.'],
  EFBIG: ['A file is larger than the system allows', 'Raise the limit on file size.'],
  EACCES: ['Permission was denied', 'Check who owns it, or choose another place.'],
  EPERM: ['Permission was denied', 'Check who owns it, and that no other program has it open.'],
  EROFS: ['The disk is read-only', 'Choose another place.'],
  EBUSY: ['A folder is in use or is a mount point', 'Choose a folder inside it instead.'],
  ENOTDIR: ['A file stands where a folder is needed', 'Check the path.'],
  EEXIST: ['A file stands where a folder is needed', 'Check the path.'],
  EISDIR: ['A folder stands where a file is needed', 'Check the path.'],
  ENOENT: ['A file or folder is missing', 'Check the path.'],
};

function explain(error: unknown): UserError {
  if (error instanceof UserError) return error;
  const [problem, hint] = SYSTEM_FAULTS[systemCodeOf(error)] ?? [];
  const { path } = error as NodeJS.ErrnoException;
  if (problem) return new UserError(path ? `${problem}: ${path}` : `${problem}.`, hint);
  if (process.env.DEBUG) console.error(error);
  return new UserError(
    `Unexpected failure: ${messageOf(error)}`,
    'Run again with DEBUG=1 for the details, and report it as a bug.',
  );
}

/** Runs the command line. Each command loads its own code only when it runs, to keep start-up short. */
export async function run(argv: string[]): Promise<void> {
  // A reader such as `head` may stop listening early.
  process.stdout.on('error', (error) => process.exit(codeOf(error) === 'EPIPE' ? process.exitCode : 1));
  // A write past the limit on file size should fail with an error, but the lock's exit handler would let it kill us.
  if (process.platform !== 'win32') process.on('SIGXFSZ', () => undefined);
  const program = new Command('epi-catalogue')
    .description('Publish FHIR electronic medicinal Product Information (ePI) as a searchable static site.')
    .version(toolVersion())
    .showHelpAfterError('Add --help for usage and examples.')
    .addHelpText('after', examples('init', 'validate', 'build', 'help build'))
    .exitOverride();
  for (const add of [
    addInit,
    addBuild,
    addValidate,
    addReview,
    addArchive,
    addServe,
    addDeploy,
    addDev,
    addAuthor,
    addDiff,
    addImport,
    addForget,
  ])
    add(program);
  try {
    await program.parseAsync(argv);
  } catch (error) {
    if (error instanceof CommanderError) return void (process.exitCode = error.exitCode && 2);
    const { message, hint, exitCode } = explain(error);
    console.error([...message.split('\n'), ...(hint ? [hint] : [])].map(printable).join('\n'));
    process.exitCode = exitCode;
  }
}
