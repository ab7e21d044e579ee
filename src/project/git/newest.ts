import { UserError } from '../../shared/errors.js';
import { gitOrStop } from './git.js';
import { REMOTE } from './names.js';

/** Checks out the newest commit that the remote has of a branch, and gives its name. */
export function moveToNewest(root: string, branch: string): string {
  const git = gitOrStop(`Could not move to the newest commit of ${branch}.`, 'Put that right, and run this again.');
  git(root, 'fetch', '--quiet', REMOTE, `refs/heads/${branch}`);
  const newest = git(root, 'rev-parse', 'FETCH_HEAD');
  if (newest === git(root, 'rev-parse', 'HEAD')) return newest;
  // The new content may need the new release, and this one is running already.
  if (git(root, 'diff', '--name-only', 'HEAD', newest, '--', 'package-lock.json'))
    throw new UserError(
      `The newest commit of ${branch} has other packages than those that were installed.`,
      "That commit's own run will publish it. If it has none, start a new run.",
    );
  git(root, 'checkout', '--quiet', '--detach', newest);
  return newest;
}
