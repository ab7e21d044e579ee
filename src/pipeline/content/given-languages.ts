// The `languages` setting. Its keys are a file, with `:line` for a line of NDJSON and `#0` for one of several documents.
import { spellingOf } from '../../catalogue/identity/rulings.js';
import type { Finding } from '../../fhir/findings.js';
import type { Piece } from '../../project/content/unpack.js';
import { type Settings, SETTINGS_FILE } from '../../project/settings.js';
import { didYouMean } from '../../shared/suggest.js';

export const placeOf = ({ file, line }: Pick<Piece, 'file' | 'line'>): string => (line ? `${file}:${line}` : file);

/** What the setting says of one resource, as reading takes it. The most specific key wins. */
export function givenLanguagesOf(
  languages: Settings['languages'],
  piece: Pick<Piece, 'file' | 'line'>,
): Record<string, string> | undefined {
  const found = [piece.file, placeOf(piece)].flatMap((place) =>
    Object.entries(languages).flatMap(([key, tag]) => {
      const within = /#\d+$/.exec(key)?.[0] ?? '';
      return spellingOf(key) === spellingOf(place) + within ? [[within, tag] as const] : [];
    }),
  );
  return found.length ? Object.fromEntries(found) : undefined;
}

export function unusedLanguages({ languages, lineOf }: Settings, files: string[]): Finding[] {
  return Object.keys(languages)
    .filter((key) => !files.some((file) => spellingOf(file) === spellingOf(key).replace(/(:\d+)?(#\d+)?$/, '')))
    .map((key) => ({
      file: SETTINGS_FILE,
      line: lineOf(['languages', key]),
      severity: 'warning',
      rule: 'publish-setting',
      message: `"${key}", under "languages", is not a file in the content.`,
      hint: didYouMean(key, files) ?? 'Give its path from the content folder, or remove it.',
    }));
}
