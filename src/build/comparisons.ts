import { compareDocuments, type SectionChange } from '../catalogue/compare/compare.js';
import { comparedPairs } from '../catalogue/history.js';
import type { Lineage, Version } from '../catalogue/model.js';
import { toolRevision } from '../shared/generated.js';
import { digestOf } from '../shared/hash.js';
import type { Cache } from './cache.js';

/** What pages other than the comparison's own need to know of it. */
export interface ComparisonSummary {
  /** The cached Comparison. */
  blob: string;
  changed: Pick<SectionChange, 'id' | 'title' | 'under' | 'status'>[];
  productsChanged: boolean;
}

export type Comparisons = (old: Version, current: Version) => ComparisonSummary | undefined;

export function compareBodies(oldBody: string, newBody: string, cache: Cache): ComparisonSummary {
  const comparison = compareDocuments(cache.getJson(oldBody), cache.getJson(newBody));
  return {
    blob: cache.put(JSON.stringify(comparison)),
    changed: comparison.sections
      .filter(({ status }) => status !== 'unchanged')
      .map(({ id, title, under, status }) => ({ id, title, under, status })),
    productsChanged: comparison.products.length > 0,
  };
}

const keyOf = (old: Version, current: Version): string =>
  digestOf('comparison', toolRevision(), old.stored?.body, current.stored?.body);

/** Compares each version with its predecessors, unless the cache already has. */
export function loadComparisons(lineages: Lineage[], cache: Cache, cached: Set<string>): Comparisons {
  const summaries = new Map<string, ComparisonSummary>();
  for (const [old, current] of comparedPairs(lineages)) {
    const key = keyOf(old, current);
    let summary = cache.recall<ComparisonSummary>(key);
    if (!summary)
      cache.remember(key, (summary = compareBodies(old.stored?.body ?? '', current.stored?.body ?? '', cache)));
    summaries.set(key, summary);
    cached.add(key).add(summary.blob);
  }
  return (old, current) => summaries.get(keyOf(old, current));
}
