const PLAIN = '0123456789+-−';
const SHIFTED: Record<string, [digits: string, sign: string]> = {
  sup: ['⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻', '^'],
  sub: ['₀₁₂₃₄₅₆₇₈₉₊₋₋', '_'],
};

/** Keeps in plain text what markup says about a value: 10⁹ is not 109, nor ≥ written as an underlined > merely >. */
export function plainText(node: Node): string {
  if (!(node instanceof Element)) return node.textContent ?? '';
  const parts = [...node.childNodes].map(plainText);
  const text = parts.join('');
  const shifted = SHIFTED[node.localName];
  if (shifted && text.trim()) {
    const letters = [...text].map((letter) => shifted[0][PLAIN.indexOf(letter)]);
    return letters.every(Boolean) ? letters.join('') : `${shifted[1]}(${text})`;
  }
  if (node.matches('math')) return '[…]';
  if (node.matches('s, del, strike')) return text.replace(/\S/gu, '$&\u0336');
  return node.matches('u')
    ? text.replace(/^\s*[<>+]\s*$/, (sign) => sign.replace('<', '≤').replace('>', '≥').replace('+', '±'))
    : text;
}
