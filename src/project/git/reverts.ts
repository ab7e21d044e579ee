// Reads from git which of the archive's questions the publisher has answered with a revert.
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { git } from './git.js';
import { recordMessage } from './names.js';

/** What the workflows call the archive's commit, as an extended regular expression. */
const RECORD = `^${recordMessage('([0-9a-f]{40,64})')}$`;
/** A squash adds the pull request's number, and newer git calls the revert of a revert "Reapply". */
const REVERT_SUBJECT = /^(Revert|Reapply) ".*"( \(#\d+\))?$/;
/** Git's own line, and the description that GitHub gives a revert's pull request. Both outlast a new subject. */
const REVERT_BODY = /^(This reverts commit [0-9a-f]{7,}\b|Reverts [\w.-]+\/[\w.-]+#\d+\s*$)/m;

class Unreadable extends Error {}

const isCommitted = (cwd: string, files: string[]): boolean =>
  git(cwd, 'status', '--porcelain', '--untracked-files', '--ignored', '--', ...files) === '';

function isRevert(message: string): boolean {
  const lines = message.split(/\r?\n/);
  // A squash lists its commits, and the revert among them does not speak for the others.
  const listed = lines.filter((line) => line.startsWith('* ')).map((line) => REVERT_SUBJECT.test(line.slice(2)));
  if (listed.includes(true)) return !listed.includes(false);
  return REVERT_SUBJECT.test(lines[0] ?? '') || REVERT_BODY.test(message);
}

/** The content's newest commit that a record may have seen. */
function lastRecorded(content: string, archive: string): string {
  const top = git(archive, 'rev-parse', '--show-toplevel');
  const isBesideContent = top === git(content, 'rev-parse', '--show-toplevel');
  const saved = isBesideContent && git(archive, 'log', '-1', '--topo-order', '--format=%H', '--', 'records');
  if (!top || (isBesideContent && !saved))
    throw new Unreadable(
      'the archive is not committed to git, so nothing tells whether a revert came after the last record (commit it after every record)',
    );
  if (saved && !isCommitted(archive, ['records']))
    throw new Unreadable(
      "the archive's last record is not committed, so nothing tells whether a revert came after it (commit the archive after every record)",
    );
  // Beside the content, a commit's own place in the history tells, unless it or a later one names what was recorded.
  const since = saved ? ['HEAD', '--not', `${saved}^@`] : [];
  const message = git(archive, 'log', '-1', '--extended-regexp', `--grep=${RECORD}`, '--format=%B', ...since, '--');
  const recorded = new RegExp(RECORD, 'm').exec(message ?? '')?.[1] ?? saved;
  if (recorded) return recorded;
  throw new Unreadable(
    'no commit of the archive says which commit was recorded last ("epi-catalogue archive push --recorded" does)',
  );
}

/** The commits that no record has seen. A revert before them has had its say. */
function unrecorded(content: string, archive: string): string {
  const shallowFile = git(content, 'rev-parse', '--git-path', 'shallow');
  if (!shallowFile) throw new Unreadable('git is not installed, or the content is not in a repository');
  const recorded = lastRecorded(content, archive);
  const range = `${recorded}..HEAD`;
  const commits = git(content, 'rev-list', range, '--')?.split('\n');
  const path = resolve(content, shallowFile);
  // The oldest commit of a shallow clone seems to touch every file.
  const cuts = new Set(existsSync(path) ? readFileSync(path, 'utf8').trim().split('\n') : []);
  if (commits && !commits.some((commit) => cuts.has(commit))) return range;
  throw new Unreadable(
    cuts.size
      ? 'this clone is too shallow to reach the last record (fetch with --unshallow, or check out with fetch-depth: 0)'
      : `the commit that was recorded last, ${recorded.slice(0, 7)}, is not in this repository`,
  );
}

/** The revert that made the last change to any of these files, as its short name and subject. */
function lastRevert(content: string, range: string, files: string[]): string | undefined {
  if (!files.length || !isCommitted(content, files)) return undefined;
  // Git passes through a merge to the side that the files came from, and stops at one that combined them.
  const last = git(content, 'log', '-1', '--topo-order', '--format=%h%x00%p%x00%s%x00%B', range, '--', ...files);
  const [name, parents = '', subject, message = ''] = last?.split('\0') ?? [];
  return !parents.includes(' ') && isRevert(message) ? `${name} (${subject})` : undefined;
}

/** Tells whether a revert answers the question about some files. Git is not run until there is a question. */
export function answeredByRevert(
  folders: { content: string; archive: string },
  note: (message: string) => void,
): (files: string[]) => boolean {
  const said = new Set<string>();
  const say = (message: string): void => {
    if (!said.has(message)) note(message);
    said.add(message);
  };
  let range: string | undefined;
  return (files) => {
    try {
      range ??= unrecorded(folders.content, folders.archive);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      say(`No revert can be taken as a yes, because ${error.message}. Answer with --accept.`);
      return false;
    }
    const revert = lastRevert(folders.content, range, files);
    if (revert) say(`Accepted for ${files.join(', ')} by the revert ${revert}.`);
    return Boolean(revert);
  };
}
