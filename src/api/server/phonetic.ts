import { doubleMetaphone } from 'double-metaphone';
import { fold } from '../../shared/text.js';
import type { Cell } from './store.js';

/** The ways to say each word. Double Metaphone knows only Latin letters, so any other word stands for itself. */
const soundsOf = (text: string): string[][] =>
  (fold(text).match(/[\p{L}\p{N}]+/gu) ?? []).map((word) => [
    word,
    ...(/^[a-z]+$/.test(word) ? doubleMetaphone(word).filter(Boolean) : []),
  ]);

/** Each word that is asked for must sound like some word of the name. */
export function soundsLike(text: string): (cell: Cell) => boolean {
  const wanted = soundsOf(text);
  return ({ fields: [name = ''] }) => {
    const own = soundsOf(name).flat();
    return wanted.length > 0 && wanted.every((sounds) => sounds.some((sound) => own.includes(sound)));
  };
}
