// Without the archive that the site was published with, a superseded text can pass for current.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Settings } from '../settings.js';
import { git, isAncestor, isCheckout } from './git.js';
import { ARCHIVE_BRANCH, REMOTE } from './names.js';

export const ARCHIVE_RISK = 'A text that is superseded or withdrawn on the published site may count as current here.';
const FETCH = 'run "epi-catalogue archive fetch"';

/** What to tell the user if the archive is missing or incomplete, as far as that is known without the network. */
export function missingArchiveNote(root: string, { archive }: Pick<Settings, 'archive'>): string | undefined {
  const published = git(root, 'rev-parse', '--verify', '--quiet', `refs/remotes/${REMOTE}/${ARCHIVE_BRANCH}`);
  if (!archive)
    return (
      published &&
      `The archive is missing: the branch ${ARCHIVE_BRANCH} has one, but the settings name none. ${ARCHIVE_RISK} Add "archive": "archive" to the settings, and ${FETCH}.`
    );
  const folder = resolve(root, archive);
  const isOwn = isCheckout(folder);
  if (!existsSync(join(folder, 'records')))
    // An empty checkout is what a fetch gives before the first publication.
    return isOwn && !published
      ? undefined
      : `The archive is missing: "${archive}" holds no record. ${ARCHIVE_RISK} ${published ? 'To get it' : 'Unless nothing has been published yet'}, ${FETCH}.`;
  if (isOwn)
    return published && isAncestor(folder, 'HEAD', published) && git(folder, 'diff', '--name-only', 'HEAD', published)
      ? `The archive in "${archive}" is behind the branch ${ARCHIVE_BRANCH}. ${ARCHIVE_RISK} To update it, ${FETCH}.`
      : undefined;
  return deletedRecordNote(folder);
}

/** Where the archive is committed with the content, a revert of the content takes its record along. */
function deletedRecordNote(folder: string): string | undefined {
  const last = git(folder, 'log', '-1', '--format=%h', '--name-status', '--relative', '--', 'records');
  const [, commit, file] = /^(\w+)$.*?^D\t(\S+)/ms.exec(last ?? '') ?? [];
  if (!file || existsSync(join(folder, file))) return undefined;
  return `The archive is missing ${file}, which commit ${commit} deleted, so a published version may be forgotten. Before you record, put it back with: git -C "${folder}" checkout ${commit}~ -- .`;
}
