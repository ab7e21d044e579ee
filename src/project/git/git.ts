// Runs git, and keeps credentials out of its files, its arguments and what it says.
import { spawnSync } from 'node:child_process';
import { UserError } from '../../shared/errors.js';

/** A publisher's own log.follow or log.showSignature would change the answers. */
const FIXED = ['--literal-pathspecs', '-c', 'log.follow=false', '-c', 'log.showSignature=false'];

/** The shell that git starts reads the token from the environment. */
const TOKEN_HELPER = `!f() { if [ "$1" = get ]; then printf 'username=x-access-token\\npassword=%s\\n' "$GH_TOKEN"; fi; }; f`;

/** The settings that a run of GitHub Actions lacks. Anywhere else, the user's own apply. */
function workflowSettings(): string[] {
  const { GH_TOKEN, GITHUB_SERVER_URL } = process.env;
  if (!GH_TOKEN || !GITHUB_SERVER_URL) return [];
  return [
    // The empty value turns off every other helper, as one of them might store the token.
    `credential.${GITHUB_SERVER_URL}.helper=`,
    `credential.${GITHUB_SERVER_URL}.helper=${TOKEN_HELPER}`,
    'user.name=github-actions[bot]',
    'user.email=41898282+github-actions[bot]@users.noreply.github.com',
  ].flatMap((setting) => ['-c', setting]);
}

function run(cwd: string, args: string[]): { output?: string; complaint: string } {
  const { status, stdout, stderr, error } = spawnSync('git', [...FIXED, ...workflowSettings(), ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error) return { complaint: 'Git could not be started. Is it installed?' };
  return { output: status === 0 ? stdout.trim() : undefined, complaint: stderr.trim() };
}

function withoutSecrets(text: string): string {
  const token = process.env.GH_TOKEN;
  return (token ? text.replaceAll(token, '***') : text).replace(/(?<=:\/\/)[^/\s]+@/g, '');
}

/** What git printed, unless it failed. */
export const git = (cwd: string, ...args: string[]): string | undefined => run(cwd, args).output;

/** A git for one task. A failure stops the command, with git's own words between `problem` and `hint`. */
export const gitOrStop =
  (problem: string, hint: string) =>
  (cwd: string, ...args: string[]): string => {
    const { output, complaint } = run(cwd, args);
    if (output === undefined) throw new UserError(`${problem}\n${withoutSecrets(complaint)}`.trim(), hint);
    return output;
  };

/** Whether a folder is the top of a working tree, and not merely inside one. */
export const isCheckout = (folder: string): boolean => git(folder, 'rev-parse', '--show-cdup') === '';

export const isAncestor = (cwd: string, older: string, newer: string): boolean =>
  git(cwd, 'merge-base', '--is-ancestor', older, newer) !== undefined;
