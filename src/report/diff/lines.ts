// A comparison as lines of plain text, which each format marks in its own way.
import type { Comparison, SectionChange } from '../../catalogue/compare/compare.js';
import type { Value } from '../../epi/product/model.js';
import { fromHtml } from '../../narrative/tree.js';
import { printable, squeeze } from '../../shared/text.js';
import { productChangeLabel } from '../../site/html/comparison.js';
import { valueHtml } from '../../site/html/values.js';
import type { Ui } from '../../site/ui.js';
import { CLOSE_DEL, CLOSE_INS, LEVEL, OPEN_DEL, OPEN_INS, plainText } from './plain.js';

/** Characters of unchanged text kept on each side of a change. */
const CONTEXT = 70;

/** The site's own classes say nothing of a value. */
const withoutStyling = (html: string): string => html.replace(/ (class|dir|datetime|rel|download)="[^"]*"/g, '');

function trimmed(line: string): string {
  return line
    .split(/([\ue000\ue002][^\ue001\ue003]*[\ue001\ue003])/)
    .map((part, index, all) => {
      const [head, tail] = [index ? CONTEXT : 0, index < all.length - 1 ? CONTEXT : 0];
      if (index % 2 || part.length <= head + tail + 20) return part;
      return `${part.slice(0, head).replace(/ \S*$/, '')} … ${part.slice(part.length - tail).replace(/^\S* /, '')}`;
    })
    .join('');
}

const isChanged = (line: string): boolean => /[\ue000\ue002]/.test(line);
const levelOf = (line = ''): number => line.lastIndexOf(LEVEL) + 1;
/** Whether the old version, and the new, have any of the line's words. */
const versionsOf = (line: string): boolean[] =>
  [/\ue000.*?\ue001/g, /\ue002.*?\ue003/g].map((other) => !isChanged(line) || /\p{L}/u.test(line.replace(other, '')));

/** A changed item brings its lead-in, and an added or removed lead-in its items. */
function linesToShow(text: string): string[] {
  const lines = text.split('\n').filter((line) => line.replaceAll(LEVEL, '').trim());
  const shown = lines.map(isChanged);
  const versions = lines.map(versionsOf);
  for (const version of [0, 1]) {
    const above: number[] = [];
    lines.forEach((line, index) => {
      if (!versions[index]?.[version]) return;
      while (above.length && levelOf(lines[above.at(-1) ?? 0]) >= levelOf(line)) above.pop();
      if (isChanged(line)) for (const leadIn of above) shown[leadIn] = true;
      else if (above.some((leadIn) => versions[leadIn]?.includes(false))) shown[index] = true;
      above.push(index);
    });
  }
  return lines.flatMap((line, index) => (!shown[index] ? [] : isChanged(line) ? trimmed(line) : ending(line)));
}

const ending = (line: string): string =>
  line.length > 2 * CONTEXT ? `… ${line.slice(-2 * CONTEXT).replace(/^\S* /, '')}` : line;

export interface ChangedLines {
  sections: (Pick<SectionChange, 'status' | 'moved'> & { heading: string; lines: string[] })[];
  products: string[];
}

/** The changed lines, and their lead-ins. Each must go through `markChanges` before it is shown. */
export function changedLines({ sections, products }: Comparison, ui: Ui): ChangedLines {
  const tidy = (line: string): string => printable(squeeze(line.replaceAll(LEVEL, '')));
  const valuesText = (values: Value[]): string =>
    values
      .map((value) =>
        value.image || value.file
          ? `[file ${(value.image?.name ?? value.file)?.slice(0, 8)}]`
          : squeeze(plainText(fromHtml(value.html ?? withoutStyling(String(valueHtml(value, ui)))))),
      )
      .join('; ');
  return {
    sections: sections
      .filter(({ status }) => status !== 'unchanged')
      .map(({ status, moved, under, title, titleHtml, html }) => ({
        status,
        moved,
        heading: tidy(
          `${ui.t(`compare.${status}`)}${moved && status !== 'moved' ? ', moved' : ''}: ${under ? `${under} › ` : ''}${plainText(fromHtml(titleHtml)) || title}`,
        ),
        lines: linesToShow(plainText(fromHtml(html))).map(tidy),
      })),
    products: products.map((change) => {
      const values = `${change.before.length ? OPEN_DEL + valuesText(change.before) + CLOSE_DEL : ''}${change.after.length ? OPEN_INS + valuesText(change.after) + CLOSE_INS : ''}`;
      return tidy(`${change.group?.name ? `${change.group.name} › ` : ''}${productChangeLabel(change, ui)}: ${values}`);
    }),
  };
}

export const markChanges = (line: string, mark: (change: 'ins' | 'del', text: string) => string): string =>
  line
    .replace(/\ue000(.*?)\ue001/g, (_, text: string) => mark('ins', text))
    .replace(/\ue002(.*?)\ue003/g, (_, text: string) => mark('del', text));
