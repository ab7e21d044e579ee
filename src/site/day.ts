/** A FHIR date without its time, as `<time>` takes it. */
export const dayOf = (date = ''): string | undefined => /^\d{4}(-\d\d){0,2}/.exec(date)?.[0];
