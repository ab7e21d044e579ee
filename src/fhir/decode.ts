import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { type Report, Unreadable } from './findings.js';

const SAVE_AS_UTF8 = 'Save the file as UTF-8.';

/** JSON and XML start with an ASCII character, so the zero bytes around it betray a wide encoding without a BOM. */
export function wideEncoding([a, b, c, d]: Buffer): string | undefined {
  if (a === 0 && b === 0) return 'utf-32be';
  if (c === 0 && d === 0 && (b === 0 || b === 0xfe)) return 'utf-32le';
  if ((a === 0xfe && b === 0xff) || a === 0) return 'utf-16be';
  if ((a === 0xff && b === 0xfe) || b === 0) return 'utf-16le';
  return undefined;
}

export const lineAt = (text: string, offset: number): number => text.slice(0, offset).split('\n').length;

function decodeAs(bytes: Buffer, encoding: string): string {
  if (!iconv.encodingExists(encoding))
    throw new Unreadable(`The declared encoding "${encoding}" is unknown.`, SAVE_AS_UTF8);
  const text = iconv.decode(bytes, encoding);
  const damage = /^utf/.test(encoding) ? -1 : text.indexOf('\ufffd');
  if (damage >= 0)
    throw new Unreadable(`The file is neither UTF-8 nor ${encoding}.`, SAVE_AS_UTF8, lineAt(text, damage));
  return text;
}

const declaredIn = (text: string): string | undefined =>
  /^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(text.slice(0, 200))?.[1]?.toLowerCase();

interface Decoded {
  text: string;
  encoding: string;
  /** Where the first foreign byte is, when nothing names the encoding. */
  guessedAt?: number;
}

function decodeAny(bytes: Buffer): Decoded {
  const wide = wideEncoding(bytes);
  if (wide) return { text: decodeAs(bytes, wide), encoding: wide };
  const asUtf8 = bytes.toString('utf8').replace(/^\ufeff+/, '');
  if (isUtf8(bytes)) return { text: asUtf8, encoding: 'utf-8' };

  const declared = declaredIn(asUtf8);
  if (declared && !declared.startsWith('utf')) {
    // Windows tools write "ISO-8859-1" and mean its superset.
    const text = decodeAs(bytes, /^(iso-8859-1|(us-)?ascii)$/.test(declared) ? 'windows-1252' : declared);
    return { text, encoding: declared };
  }

  const line = lineAt(asUtf8, asUtf8.indexOf('\ufffd'));
  const invalid = asUtf8.match(/\ufffd/g)?.length ?? 0;
  const valid = asUtf8.match(/[\u0080-\ufffc]/g)?.length ?? 0;
  // Legacy text forms a valid UTF-8 sequence only by rare chance.
  if (bytes[0] === 0xef || valid * 20 > invalid) {
    throw new Unreadable(
      'The file mixes UTF-8 with bytes of another encoding.',
      `Correct this line. ${SAVE_AS_UTF8}`,
      line,
    );
  }
  const text = decodeAs(bytes, 'windows-1252');
  if (/[À-ÿ]{5}/.test(text)) {
    throw new Unreadable(
      'The file is in a legacy code page that it does not name, and is not Western European.',
      SAVE_AS_UTF8,
      line,
    );
  }
  return { text, encoding: 'windows-1252', guessedAt: line };
}

/** Turns a file's bytes into text, whatever Unicode form or declared code page it was saved in. */
export function decode(bytes: Buffer, report: Report): string {
  const { text, encoding, guessedAt } = decodeAny(bytes);
  const declared = declaredIn(text) ?? 'utf-8';
  if (encoding === 'utf-8' && declared === 'utf-8') return text;
  const place = { rule: 'publish-encoding', line: guessedAt ?? 1 };
  if (/^\s*</.test(text) && text.includes('http://hl7.org/fhir'))
    report({
      ...place,
      severity: 'error',
      message:
        encoding === 'utf-8'
          ? `The file declares the encoding "${declared}", but FHIR XML must be UTF-8, and it was read as that.`
          : `FHIR XML must be UTF-8, but this file was read as ${encoding.toUpperCase()}.`,
      hint: 'Save the file as UTF-8, with encoding="UTF-8" in any XML declaration.',
    });
  else if (guessedAt)
    report({
      ...place,
      severity: 'warning',
      message: 'The file is not UTF-8, and was read as Windows-1252.',
      hint: SAVE_AS_UTF8,
    });
  return text;
}
