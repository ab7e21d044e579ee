import { existsSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { UserError } from '../../shared/errors.js';
import { isInside } from '../../shared/files.js';
import { realPath } from '../../store/output.js';

/** The name in the content folder of a path typed from there or from `root`. The file need not exist. */
export function contentFile(root: string, content: string, typed: string): string {
  const folder = resolve(root, content);
  const readings = [root, folder].flatMap((from) => {
    const path = resolve(from, typed);
    if (isInside(folder, path)) return relative(folder, path);
    return isInside(realPath(folder), realPath(path)) ? relative(realPath(folder), realPath(path)) : [];
  });
  const file = readings.find((reading) => existsSync(resolve(folder, reading))) ?? readings[0];
  if (!file)
    throw new UserError(
      `"${typed}" is not a file in the content folder.`,
      `Give a path such as ${content}/leaflet.xml.`,
      2,
    );
  return file.replaceAll(sep, '/');
}
