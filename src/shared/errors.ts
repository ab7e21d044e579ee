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

/** Astro and Vite wrap a system's error in their own, as its cause or only in its message. */
export function systemCodeOf(error: unknown): string {
  const { cause } = (error ?? {}) as Error;
  if (/no space left on device/i.test(messageOf(error))) return 'ENOSPC';
  return codeOf(error) ?? (cause ? systemCodeOf(cause) : '');
}
