import { TOPICS } from '../epi/topics.js';

/** What documents can be set side by side on. */
export const BESIDE_SUBJECTS = [...TOPICS, 'breast-feeding', 'children', 'alcohol'] as const;
export type BesideSubject = (typeof BESIDE_SUBJECTS)[number];
