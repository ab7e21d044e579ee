import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);

export const packagePath = (...segments: string[]): string =>
  join(dirname(require.resolve('#package.json')), ...segments);

/** A table that `npm run compile` derived. */
export const generated = <T>(name: string): T => require(`#generated/${name}.json`) as T;

export const toolVersion = (): string => (require('#package.json') as { version: string }).version;

/** Changes whenever the tool's code does. */
export const toolRevision = (): string => generated<string>('revision');
