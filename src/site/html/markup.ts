// For HTML that repeats hundreds of times in a page, where a component for each piece takes four times as long.
// The tag is not called `html`, since Prettier would add white space to that.
import { escapeMarkup } from '../../shared/text.js';

class Markup {
  constructor(private readonly source: string) {}

  toString(): string {
    return this.source;
  }
}

/** Empty HTML is the empty string, so that it is false in a condition. */
export type Html = Markup | '';

/** A string is text. `false` and `undefined` are nothing. */
export type Content = Html | string | number | false | undefined | Content[];

/** For HTML that has been sanitised or escaped already. */
export const trusted = (source: string): Html => source && new Markup(source);

function written(content: Content): string {
  if (content instanceof Markup) return content.toString();
  if (Array.isArray(content)) return content.map(written).join('');
  return content === false || content === undefined ? '' : escapeMarkup(String(content));
}

/** Escapes every value but `Html`. An attribute's value must stand in double quotes. */
export function markup(literals: TemplateStringsArray, ...values: Content[]): Html {
  let source = literals[0] ?? '';
  for (let index = 0; index < values.length; index++) source += written(values[index]) + literals[index + 1];
  return trusted(source);
}

/** Leaves out what is empty. */
export const joined = (parts: Content[], separator: Content = ''): Html =>
  trusted(parts.map(written).filter(Boolean).join(written(separator)));

/** Puts `content` in the place of `{name}` in an interface text. */
export const filled = (text: string, name: string, content: Content): Html =>
  trusted(written(text).replace(`{${name}}`, () => written(content)));
