// The flags by which `build` and `review` answer the archive's questions.
import { Option } from 'commander';
import type { BuildOptions } from '../src/pipeline/options.js';
import type { Settings } from '../src/project/settings.js';
import { UserError } from '../src/shared/errors.js';

export interface AcceptFlags {
  accept?: true | string[];
}

export const acceptOption = (description: string): Option => new Option('--accept [file...]', description);

export async function accepted(
  root: string,
  settings: Settings,
  { accept }: AcceptFlags,
): Promise<BuildOptions['accept']> {
  if (!accept) return undefined;
  if (!settings.archive)
    throw new UserError(
      'Without an archive there is nothing to accept.',
      'Name its folder with --archive, or with the setting "archive".',
      2,
    );
  if (accept === true) return true;
  const { contentFile } = await import('../src/project/content/typed-path.js');
  return accept.map((typed) => contentFile(root, settings.content, typed));
}
