export type Severity = 'blocking' | 'error' | 'warning';

/** Keys and indexes from a file's root resource down to a value. */
export type Path = readonly (string | number)[];

/** Something wrong at a place in a resource. */
export interface Problem {
  severity: Severity;
  rule: string;
  message: string;
  hint: string;
  path?: Path;
  line?: number;
}

/** A problem as reported: placed in its file. */
export interface Finding extends Omit<Problem, 'path'> {
  file: string;
  path?: string;
}

export type Report = (problem: Problem) => void;

/** Reports problems whose paths are relative to `prefix`. */
export const reportUnder =
  (report: Report, prefix: Path): Report =>
  (problem) =>
    report({ ...problem, path: [...prefix, ...(problem.path ?? [])] });

export function pathText(root: string, path: Path): string {
  return path.reduce<string>((text, step) => (typeof step === 'number' ? `${text}[${step}]` : `${text}.${step}`), root);
}

/** Input that cannot be parsed at all. */
export class Unreadable extends Error {
  constructor(
    message: string,
    readonly hint: string,
    readonly line = 1,
    readonly rule = 'publish-unreadable',
  ) {
    super(message);
  }

  get problem(): Problem {
    return { severity: 'blocking', rule: this.rule, message: this.message, hint: this.hint, line: this.line };
  }
}

export class PastLimit extends Unreadable {
  constructor(message: string, line?: number) {
    super(
      message,
      'No real ePI comes near this limit. Check the tool that made the file, or split it.',
      line,
      'publish-limit',
    );
  }
}
