// What the archive is called in git. Workflows that were written earlier use the same names.
export const REMOTE = 'origin';
export const ARCHIVE_BRANCH = 'epi-archive';

/** The message of the archive's commit for a build of this commit of the content. */
export const recordMessage = (commit: string): string => `Record ${commit}`;
