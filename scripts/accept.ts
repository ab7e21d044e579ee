// The flags by which `build` and `review` answer the archive's questions.
import { resolve } from 'node:path';
import { Option } from 'commander';
import type { BuildOptions } from '../src/pipeline/options.js';
import { UserError } from '../src/shared/errors.js';

export interface AcceptFlags {
  accept?: true | string[];
  acceptReverts?: boolean;
}

interface Answers extends Pick<BuildOptions, 'accept'> {
  /** Once the questions have been asked, names each typed file that answered none. */
  noteUnused(): void;
}

export const acceptOption = (description: string): Option => new Option('--accept [file...]', description);

export const acceptRevertsOption = (): Option =>
  new Option('--accept-reverts', 'take a git revert since the last record as a yes for the files that it touches');

export async function answersOf(
  { accept, acceptReverts }: AcceptFlags,
  { root, settings, progress }: BuildOptions,
): Promise<Answers> {
  if (!accept && !acceptReverts) return { noteUnused: () => undefined };
  if (!settings.archive)
    throw new UserError(
      'Without an archive there is nothing to accept.',
      'Name its folder with --archive, or with the setting "archive".',
      2,
    );
  if (accept === true) return { accept, noteUnused: () => undefined };
  const { contentFile } = await import('../src/project/content/typed-path.js');
  const { answeredByRevert } = await import('../src/project/reverts.js');
  const folders = { content: resolve(root, settings.content), archive: resolve(root, settings.archive) };
  const isReverted = acceptReverts ? answeredByRevert(folders, progress.note) : () => false;
  const typed = new Set(accept?.map((path) => contentFile(root, settings.content, path).normalize()));
  const unused = new Set(typed);
  return {
    accept(files) {
      const named = files.map((file) => file.normalize()).filter((file) => typed.has(file));
      for (const file of named) unused.delete(file);
      return named.length > 0 || isReverted(files);
    },
    noteUnused() {
      for (const file of unused)
        progress.note(
          `Nothing was accepted for ${file}: no open question names it. "epi-catalogue review" lists them.`,
        );
    },
  };
}
