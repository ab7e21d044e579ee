import { slugWithHash } from '../../catalogue/addresses.js';
import type { Lineage, Medicine } from '../../catalogue/model.js';
import { distinctBy } from '../../shared/collections.js';
import { nameKey } from '../../shared/text.js';
import { indexPath } from '../paths.js';

export const TOPIC_INDEXES = ['substances', 'atc', 'companies'] as const;
export type TopicIndex = (typeof TOPIC_INDEXES)[number];

/** A substance, ATC group or company. Spellings that differ only in case or accents share a key. */
export interface Topic {
  key: string;
  text: string;
}

/** What some of a medicine's documents say, or failing that its List. */
export function topicsOf(index: TopicIndex, { list }: Medicine, lineages: Lineage[]): Topic[] {
  const all = lineages.map(({ latest }) => latest.facts);
  if (index === 'atc')
    return distinctBy(
      all.flatMap(({ atc }) => atc),
      ({ code }) => code,
    ).map(({ code, name }) => ({ key: code, text: name ? `${code} ${name}` : code }));
  const stated = all.flatMap(({ substances, holders }) => (index === 'substances' ? substances : holders));
  const listed = index === 'substances' ? (list?.substances ?? []) : list?.holder ? [list.holder] : [];
  return distinctBy(
    (stated.length || !lineages.length ? stated : listed).map((text) => ({ key: nameKey(text), text })),
    ({ key }) => key,
  );
}

/** A page is for a therapeutic subgroup, such as B01. Most whole codes have a single medicine. */
export const atcGroupOf = (code: string): string => code.slice(0, 3);

export const topicSlug = (index: TopicIndex, { key }: Topic): string =>
  index === 'atc' ? `group-${atcGroupOf(key).toLowerCase()}` : slugWithHash(key, key);

export const topicPath = (language: string, index: TopicIndex, topic: Topic): string =>
  `${indexPath(language, index)}${topicSlug(index, topic)}/`;
