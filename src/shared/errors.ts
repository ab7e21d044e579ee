/** A problem that the user can fix. The command line shows it without a stack trace. */
export class UserError extends Error {
  constructor(
    message: string,
    readonly hint?: string,
    readonly exitCode: 1 | 2 = 1,
  ) {
    super(message);
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

/** Vite wraps a system's error in one of its own, which keeps the code in its message only. */
export const systemCodeOf = (error: unknown): string =>
  /\b(ENOSPC|EDQUOT|EFBIG):/.exec(messageOf(error))?.[1] ??
  (/no space left on device/i.test(messageOf(error)) ? 'ENOSPC' : (codeOf(error) ?? ''));
