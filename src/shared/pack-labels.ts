// The labels that packs print before their fields, and the expiry date that follows one.
import { encodedExpiry, printedExpiry } from './expiry.js';
import { matchesWhere, textBefore } from './look-behind.js';

const EXPIRY = [
  String.raw`exp\p{L}*|use (?:by|before)|s?cad(?:ucidad|uca|enza)?|val(?:idade|idez|id until)?|venc\p{L}*|vto`,
  String.raw`bis|verfall\p{L}*|p[ée]r(?:emption|im[ée])?|utiliser avant|(?:gebruiken|houdbaar) (?:na|tot)|tht`,
  String.raw`utg\p{L}*|utl\p{L}*|udl\p{L}*|anv\.? (?:senest|före)|käyt\.? viim|fyrnist|kõlblik kuni|der\.?(?:īgs)? līdz`,
  String.raw`tinka iki|wa[żz]no[śs]ci|pou[žz]iteln[ée] do|felh\p{L}*|lejárat|rok valjanosti|uporabno do|jiskadi|skt`,
  String.raw`λ[ήη]ξη|годен до|годно до|срок на годност|(?:تاريخ )?الانتهاء`,
].join('|');
const BATCH_OR_SERIAL = [
  String.raw`s[./]?n|s[eé]ri\p{L}*|lot+[eo]?|batch|ch\.?-?b|charge\p{L}*|parti\p{L}*|erä|[šs]ar[žz]\p{L}*`,
  String.raw`gy\.?sz|č\.?š|παρτ[ίι]δα|партида|серия|製造番号|シリアル番号`,
].join('|');
const GAP = String.raw`[\s:.#=)\]-]*`;

const DATE = [
  String.raw`\d{4} ?年 ?\d\d? ?月(?: ?\d\d? ?日)?`,
  String.raw`(?:\d{1,4}[ ./-]*)?\p{L}{3,}[ .,/-]*\d{1,4}(?:,? \d{4})?`,
  String.raw`\d{4}[ ./-]*\p{L}{3,}(?!\p{L})`,
  String.raw`\d{1,4} ?(?<mark>[./-]) ?\d{1,4}(?: ?\k<mark> ?\d{1,4})?`,
  String.raw`\d{1,4}(?: \d{1,4}){1,2}`,
  String.raw`\d{8}`,
].map((date) => new RegExp(String.raw`^(?:${date})(?![./-]?\d)`, 'u'));
const EXPIRY_LABEL = new RegExp(
  String.raw`(?:(${EXPIRY})(?!\p{L})|\(17\)|使用期限|有効期限|有效期至|사용기한)(?:${GAP}(?:date|dat(?:um|o)?|end)(?!\p{L}))?${GAP}`,
  'giu',
);
const PRIVATE_LABEL = String.raw`(?:\((?:10|21)\)|(?:^|[^\p{L}])(?:${BATCH_OR_SERIAL}))(?:${GAP}(?:no|nr|n°|number))?`;
const ANY_PRIVATE = new RegExp(String.raw`${PRIVATE_LABEL}(?!\p{L})`, 'iu');
const LAST_PRIVATE = new RegExp(`${PRIVATE_LABEL}${GAP}$`, 'iu');

export const namesBatchOrSerial = (text: string): boolean => ANY_PRIVATE.test(text);

export const isBatchOrSerialAt = (text: string, index: number): boolean => LAST_PRIVATE.test(text.slice(0, index));

function dateAtStart(text: string): string | undefined {
  for (const pattern of DATE) {
    const [date = ''] = pattern.exec(text) ?? [];
    const expiry = printedExpiry(date);
    // Of two dates in a row, as after "MFG/EXP", either may be meant.
    if (expiry) return /^[\s/-]+\d{1,4}[./-]\d/.test(text.slice(date.length)) ? undefined : expiry;
  }
  return undefined;
}

/** The date after an expiry label, unless there are several that differ. */
export function labelledExpiry(text: string): string | undefined {
  const dates = new Set(
    matchesWhere(text, EXPIRY_LABEL, (found) => !found[1] || !/\p{L}$/u.test(textBefore(found)))
      .filter(({ index }) => !isBatchOrSerialAt(text, index))
      .flatMap(({ 0: label, index }) => {
        const rest = text.slice(index + label.length);
        // Only GS1's identifier says in which order six digits stand.
        const encoded = /\(17\)\D*$/.test(text.slice(0, index + label.length))
          ? encodedExpiry(/^\d+/.exec(rest)?.[0])
          : undefined;
        return encoded ?? dateAtStart(rest) ?? [];
      }),
  );
  return dates.size === 1 ? [...dates][0] : undefined;
}
