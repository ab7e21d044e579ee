// Puts a question to the publisher: what readers see now, what they would see, and both ways out.
import { distinct } from '../../shared/collections.js';
import type { Question, Version, Warn } from '../model.js';
import { labelOf } from './versions.js';

export const QUESTION_RULE = 'publish-question';

const LIST = new Intl.ListFormat('en');

const quoted = (file: string): string => (/^[\w./-]+$/.test(file) ? file : `"${file}"`);

export function wordsOfQuestion({
  files,
  changes,
  inTheWay,
  circle,
}: Question): Record<'now' | 'then' | 'waysOut', string> {
  const named = new Set<string>();
  /** Gives a document's name only the first time. */
  const titled = (version: Version): string => {
    const title = `"${version.name || version.title}" (${version.kind}, ${version.language}), `;
    const isNew = !named.has(title);
    named.add(title);
    return `${isNew ? title : ''}${labelOf(version)}${version.approval === 'deprecated' ? ', which is deprecated,' : ''}`;
  };
  const shown = circle.filter(({ state, removed }) => state === 'current' && !removed);
  const isDelisted = changes.every(({ version, state }) => version.state === state);
  const sight = shown.length && !isDelisted ? LIST.format(shown.map(titled)) : 'no current text';
  const standings = changes.map(({ version }) => {
    const standing = isDelisted ? 'off its List' : version.undone ? 'taken back' : version.state;
    return `${titled(version)} is ${standing}`;
  });
  const results = [
    ...changes.map(({ version, state }) => `${titled(version)} would be ${isDelisted ? 'offered again' : state}`),
    ...inTheWay.map((version) => `${titled(version)} would be marked as taken back`),
  ];
  const gone = distinct(inTheWay.map(({ file }) => file));
  const undo = gone.length
    ? `put back what was in ${LIST.format(gone)}`
    : `undo the change that bears on ${LIST.format(files)}`;
  return {
    now: `Readers now see ${sight}; ${LIST.format(standings)}.`,
    then: `By the content alone, ${LIST.format(results)}.`,
    waysOut: `If this is an accident, ${undo}. If it is meant, run "epi-catalogue build --record --accept ${quoted(files[0] ?? '')}".`,
  };
}

export function checkQuestions(questions: Question[], warn: Warn): void {
  for (const question of questions.filter(({ accepted }) => !accepted)) {
    const { now, then, waysOut } = wordsOfQuestion(question);
    const [first] = question.changes;
    if (first) warn(first.version, QUESTION_RULE, `Is this step backwards meant? ${now} ${then}`, waysOut);
  }
}
