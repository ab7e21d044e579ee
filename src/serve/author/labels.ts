// What a write does to tags and security labels.
import { Refusal } from '../../api/server/outcome.js';
import { asArray, isRecord } from '../../shared/collections.js';
import type { Sent } from './holdings.js';

type Json = Record<string, unknown>;

const KINDS = ['security', 'tag'];

const labelsOf = ({ meta }: Json, kind: string): unknown[] => (isRecord(meta) ? asArray(meta[kind]) : []);
const nameOf = (label: unknown): string =>
  isRecord(label) && label.code ? `${String(label.system ?? '')}|${String(label.code)}` : JSON.stringify(label);
const isSubsetted = (label: unknown): boolean => /(^|ObservationValue)\|SUBSETTED$/.test(nameOf(label));

/** A summary that is written back would erase all that it leaves out. */
export function checkWhole(resource: unknown): void {
  if (!isRecord(resource)) return;
  if (KINDS.some((kind) => labelsOf(resource, kind).some(isSubsetted)))
    throw new Refusal(
      422,
      'business-rule',
      `The ${String(resource.resourceType)} is tagged SUBSETTED, so parts of it are missing. Read it without _summary or _elements, and send all of it.`,
    );
  asArray(resource.contained).forEach(checkWhole);
  for (const entry of asArray(resource.entry)) if (isRecord(entry)) checkWhole(entry.resource);
}

/** Labels change without a new version, so even `If-Match` cannot show that a client has seen them. */
export function keepingLabels(sent: Sent, before: Sent): { sent: Sent; kept: string[] } {
  const meta = { ...(isRecord(sent.meta) && sent.meta) };
  const kept = KINDS.flatMap((kind) => {
    const own = labelsOf(sent, kind);
    const names = new Set(own.map(nameOf));
    const missing = labelsOf(before, kind).filter((label) => !names.has(nameOf(label)) && !isSubsetted(label));
    if (missing.length) meta[kind] = [...own, ...missing];
    return missing.map(nameOf);
  });
  return { sent: { ...sent, meta }, kept };
}
