import { rmSync } from 'node:fs';
import { expect, it } from 'vitest';
import { answeredByRevert } from '../../src/project/git/reverts.js';
import { Project } from '../support/project.js';
import { git } from '../support/workflow.js';

/** A repository whose last commit, a bad update of a.json, has been recorded. */
function published() {
  const [project, archive] = [new Project(), new Project()];
  const run = (...args) => git(project.root, ...args);
  const notes = [];
  function commit(files, message = 'Update') {
    for (const [file, text] of Object.entries(files)) project.write(`content/${file}`, text);
    run('add', '--all');
    run('commit', '--allow-empty', '-m', message);
    return run('rev-parse', 'HEAD');
  }
  const record = (message = `Record ${run('rev-parse', 'HEAD')}`) =>
    git(archive.root, 'commit', '--allow-empty', '-m', message);
  const answers = (files = ['a.json'], clone = project) =>
    answeredByRevert({ content: clone.path('content'), archive: archive.root }, (note) => notes.push(note))(files);
  run('init', '--initial-branch', 'main');
  git(archive.root, 'init');
  commit({ 'a.json': '1', 'b.json': '1' });
  const bad = commit({ 'a.json': '11', 'é [new].json': '1' });
  record();
  return { project, archive, run, commit, record, answers, notes, revert: () => run('revert', '--no-edit', bad) };
}

it('accepts for the files that a revert touches, deleted ones too, among other commits', () => {
  const { commit, record, revert, answers, notes } = published();
  record('Forget a version');
  commit({ 'b.json': '0' });
  revert();
  commit({ 'c.json': '1' });
  const questions = [['a.json'], ['é [new].json'], ['a.json', 'b.json'], ['b.json'], ['c.json'], ['*.json'], []];
  expect(questions.map((files) => answers(files))).toEqual([true, true, true, false, false, false, false]);
  expect(notes[0]).toMatch(/^Accepted for a.json by the revert \w+ \(Revert "Update"\)/);
});

it.each([
  ['merged', [['merge', '--no-ff', 'undo', '-m', 'Merge pull request #2 from owner/undo']]],
  ['rebased', [['cherry-pick', 'undo']]],
  [
    'squashed',
    [
      ['merge', '--squash', 'undo'],
      ['commit', '-m', 'Revert "Update" (#2)'],
    ],
  ],
])('accepts a pull request that is %s', (_, commands) => {
  const { run, commit, revert, answers } = published();
  run('switch', '-c', 'undo');
  revert();
  run('switch', 'main');
  commit({ 'b.json': '0' });
  for (const command of commands) run(...command);
  expect([answers(), answers(['b.json'])]).toEqual([true, false]);
});

it.each([
  ['Reapply "Update"', true],
  ['Undo the dose\n\nThis reverts commit 0123abc (Update, 2026-01-01).\n\n* It was wrong', true],
  ['Undo the dose (#3)\n\nReverts owner/leaflets#2', true],
  ['Undo both (#3)\n\n* Revert "One"\n\n* Revert "Two"', true],
  ['Revert "One" (#3)\n\n* Revert "One"\n\nThis reverts commit 0123abc.\n\n* Copy the old files', false],
  ['Revert to the shorter wording', false],
  ['Explain why Revert "One" was wrong', false],
])('reads the message %j', (message, expected) => {
  const { commit, answers } = published();
  commit({ 'a.json': '1' }, message);
  expect(answers()).toBe(expected);
});

it('never lets a revert accept a later accident', () => {
  const { project, run, commit, record, revert, answers } = published();
  revert();
  rmSync(project.path('content/b.json'));
  expect(answers(['a.json', 'b.json']), 'uncommitted').toBe(false);
  commit({});
  expect([answers(['a.json', 'b.json']), answers()], 'in another file of the question').toEqual([false, true]);
  commit({ 'a.json': '0' });
  expect(answers(), 'in the same file').toBe(false);
  record();
  run('reset', '--hard', 'HEAD~');
  expect(answers(), 'a force push back to a recorded revert').toBe(false);
});

it('accepts nothing, and says why, when the history cannot be read', () => {
  const { project, archive, commit, record, revert, answers, notes } = published();
  commit({ 'b.json': '0' });
  revert();
  const cloned = (depth) => {
    const clone = new Project();
    git(clone.root, 'init');
    git(clone.root, 'pull', `--depth=${depth}`, `file://${project.root}`, 'main');
    return clone;
  };
  const why = (...args) => (answers(...args) ? 'accepted' : notes.pop());
  expect(why(['b.json'], cloned(1))).toContain('too shallow');
  expect(why(['a.json'], cloned(3))).toBe('accepted');
  expect(why(['a.json'], new Project({ 'a.json': '1' }))).toContain('not in a repository');
  record(`Record ${'f'.repeat(40)}`);
  expect(why()).toContain('fffffff, is not in this repository');
  rmSync(archive.path('.git'), { recursive: true });
  expect(why()).toContain('not committed to git');
  git(archive.root, 'init');
  expect(why()).toContain('no commit of the archive');
});

it("tells from the history when the archive is committed in the project's own repository", () => {
  const { project, run, commit, revert, notes } = published();
  const folders = { content: project.path('content'), archive: project.path('archive') };
  const why = () => (answeredByRevert(folders, (note) => notes.push(note))(['a.json']) ? 'accepted' : notes.pop());
  project.write('archive/records/000001.json', '{}');
  expect(why()).toContain('not committed to git');
  commit({}, 'Keep the archive');
  revert();
  expect(why()).toBe('accepted');
  project.write('archive/records/000002.json', '{}');
  expect(why()).toContain('last record is not committed');
  const reverted = run('rev-parse', 'HEAD');
  commit({}, 'Keep the archive');
  notes.length = 0;
  expect(why(), 'a revert that has had its say').toBeUndefined();
  commit({}, `Record ${run('rev-parse', `${reverted}~`)}`);
  expect(why(), 'a message that names what was recorded').toBe('accepted');
  project.write('archive/records/000003.json', '{}');
  commit({}, 'Keep the archive');
  notes.length = 0;
  expect(why(), 'a record after that message').toBeUndefined();
});
