// Safari has no lookbehind before 16.4, so code that runs in the page checks what precedes a match itself.

/** Enough for any word or number, and keeps a long text from being read again for each match. */
const REACH = 80;

type Accepts = (found: RegExpExecArray) => boolean;

export const textBefore = ({ input, index }: RegExpExecArray): string => input.slice(Math.max(0, index - REACH), index);

/** Like `matchAll`, for a global pattern that is never empty. A refused match uses up no text, as with a lookbehind. */
export function matchesWhere(text: string, pattern: RegExp, accepts: Accepts): RegExpExecArray[] {
  const all: RegExpExecArray[] = [];
  pattern.lastIndex = 0;
  for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
    if (accepts(found)) all.push(found);
    else pattern.lastIndex = found.index + ((text.codePointAt(found.index) ?? 0) > 0xffff ? 2 : 1);
  }
  return all;
}

/** Like `replace`: the replacer gets the match, its groups and its place. */
export function replaceWhere<Rest extends unknown[]>(
  text: string,
  pattern: RegExp,
  accepts: Accepts,
  replacer: (whole: string, ...rest: Rest) => string,
): string {
  let [result, end] = ['', 0];
  for (const found of matchesWhere(text, pattern, accepts)) {
    result += text.slice(end, found.index) + replacer(found[0], ...([...found.slice(1), found.index] as Rest));
    end = found.index + found[0].length;
  }
  return result + text.slice(end);
}
