import { once } from './collections.js';
import { fold } from './text.js';

const LANGUAGES = 'ar bg cs da de el es et fi fr ga hr hu is it lt lv mt nb nl pl pt ro ru sk sl sv tr uk'.split(' ');

function namesIn(language: string): [name: string, month: number][] {
  const formats = (['short', 'long'] as const).flatMap((month) =>
    // Some languages inflect a month after its day.
    [{ month }, { month, day: 'numeric' as const }].map((options) => new Intl.DateTimeFormat(language, options)),
  );
  return formats.flatMap((format) =>
    Array.from({ length: 12 }, (_, index): [string, number] => {
      const name = format.formatToParts(new Date(2000, index, 15)).find(({ type }) => type === 'month')?.value ?? '';
      return [fold(name.replaceAll('.', '')), index + 1];
    }),
  );
}

const english = once(() => new Map([...namesIn('en'), ['sept', 9]]));
const others = once(() => LANGUAGES.flatMap(namesIn));

/** From 1 to 12. A name that languages give to different months, such as "listopad", is none. */
export function monthNamed(word: string): number | undefined {
  const folded = fold(word);
  if (english().has(folded)) return english().get(folded);
  const months = new Set(others().flatMap(([name, month]) => (name.startsWith(folded) ? month : [])));
  return folded.length >= 3 && months.size === 1 ? [...months][0] : undefined;
}
