export type SymbolFont = 'symbol' | 'wingdings' | 'other';

/** Characters from code 0x20 on; U+FFFD marks a glyph with no equivalent, such as a piece of a tall bracket. */
const SYMBOL =
  ' !∀#∃%&∋()∗+,−./0123456789:;<=>?' +
  '≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_' +
  '‾αβχδεφγηιϕκλµνοπθρστυϖωξψζ{|}∼' +
  '\ufffd'.repeat(33) +
  '\u00a0ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵' +
  'ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓' +
  '◊⟨®©™∑' +
  '\ufffd'.repeat(11) +
  '⟩∫';

/** The bullets, ticks, boxes and arrows that documents use. */
const WINGDINGS: Record<number, string> = {
  0x20: ' ',
  0x22: '✂',
  0x28: '☎',
  0x2a: '✉',
  0x46: '☞',
  0x4a: '☺',
  0x4c: '☹',
  0x4e: '☠',
  0x6c: '●',
  0x6d: '❍',
  0x6e: '■',
  0x6f: '□',
  0x71: '❑',
  0x72: '❒',
  0x73: '⬧',
  0x74: '⧫',
  0x75: '◆',
  0x76: '❖',
  0x77: '⬥',
  0x78: '⌧',
  0x9e: '·',
  0x9f: '•',
  0xa1: '○',
  0xa7: '▪',
  0xa8: '◻',
  0xab: '★',
  0xd8: '➢',
  0xdf: '←',
  0xe0: '→',
  0xe1: '↑',
  0xe2: '↓',
  0xe7: '←',
  0xe8: '➔',
  0xe9: '↑',
  0xea: '↓',
  0xef: '⇦',
  0xf0: '⇨',
  0xf1: '⇧',
  0xf2: '⇩',
  0xfb: '✗',
  0xfc: '✓',
  0xfd: '☒',
  0xfe: '☑',
};

/** Whether the first family of a CSS font list draws symbols in place of letters. */
export function symbolFontOf(families: string): SymbolFont | undefined {
  const first = (families.split(',')[0] ?? '').replace(/["']/g, '').trim().toLowerCase();
  if (/^symbol ?(mt|ps|std)?$/.test(first)) return 'symbol';
  if (/^wingdings(-regular)?$/.test(first)) return 'wingdings';
  return /^(wingdings ?[23]|webdings|(itc )?zapf ?dingbats|mt extra|monotype sorts)$/.test(first) ? 'other' : undefined;
}

export const PRIVATE_USE = /[\ue000-\uf8ff]/;

/** What a character stands for in a symbol font: itself when it is already Unicode, nothing when it is unknown. */
export function symbolFor(character: string, font: SymbolFont | undefined): string | undefined {
  const point = character.codePointAt(0) ?? 0;
  const code = point >= 0xf020 && point <= 0xf0ff ? point - 0xf000 : point;
  if (!font || code > 0xff) return PRIVATE_USE.test(character) ? undefined : character;
  // A real micro sign in a Symbol run is one that a converter already mapped; its code would draw "∝".
  if (/\s/.test(character) || (font === 'symbol' && character === 'µ')) return character;
  const mapped = font === 'symbol' ? SYMBOL[code - 0x20] : font === 'wingdings' ? WINGDINGS[code] : undefined;
  return mapped === '\ufffd' ? undefined : mapped;
}

/**
 * Codes that documents use from one font only: Symbol's bullet, dash, degree and comparison signs, and Wingdings'
 * bullets and tick.
 */
const USUAL_FONTS: [SymbolFont, string][] = [
  ['symbol', '\uf020\uf02d\uf0a3\uf0b0\uf0b1\uf0b3\uf0b4\uf0b7'],
  ['wingdings', '\uf0a7\uf0d8\uf0fc'],
];

const GREEK = /[\uf041-\uf05a\uf061-\uf07a]/;
/** Greek letters whose codes are also Wingdings' bullets and faces: U+F06C is λ in one font and ● in the other. */
const ALSO_BULLETS = /[\uf046\uf04a\uf04c\uf04e\uf06c\uf06e-\uf078]/;

/** The font that a symbol code comes from, when the source has lost the font's name. */
export function usualFontOf(character: string, before = '', after = ''): SymbolFont | undefined {
  if (!GREEK.test(character)) return USUAL_FONTS.find(([, codes]) => codes.includes(character))?.[0];
  // A bullet is never part of a term, as in IFN-λ, ω-3 or τmax.
  const isInTerm = /\p{L}[-\u2011]?$/u.test(before) || /^([-\u2011][\p{L}\d]|max|min)/u.test(after);
  return isInTerm || !ALSO_BULLETS.test(character) ? 'symbol' : undefined;
}
