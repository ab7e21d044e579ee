import type { Version } from '../../catalogue/model.js';
import type { Ui } from '../../site/ui.js';
import { changedLines } from '../diff/lines.js';
import { wordDiff } from '../diff/terminal.js';
import type { Review } from './model.js';
import { nameOf } from './outline.js';

export function reviewJson({ base, documents, packs, ...rest }: Review, ui: Ui): string {
  const row = (own: Version): object => {
    const { file, kind, language, version, date, permanentPath } = own;
    return {
      name: nameOf(own),
      kind,
      language,
      file,
      version,
      date,
      permanentUrl: permanentPath && base + permanentPath,
    };
  };
  const marked = (lines: string[]): string[] => lines.map((line) => wordDiff(line));
  const report = {
    ...rest,
    documents: documents.map(({ events, alarming, version, path, before, dropped, outranked, comparison }) => {
      const changes = comparison && changedLines(comparison, ui);
      return {
        events,
        alarming,
        ...row(version),
        url: base + path,
        before: before && row(before),
        dropped,
        outranked: outranked.map(row),
        sections: changes?.sections.map((own) => ({
          ...own,
          heading: wordDiff(own.heading),
          lines: marked(own.lines),
        })),
        products: changes && marked(changes.products),
      };
    }),
    packs: packs.map((pack) => ({ ...pack, lost: pack.lost.map(row), gained: pack.gained.map(row) })),
  };
  return JSON.stringify(report, undefined, 2);
}
