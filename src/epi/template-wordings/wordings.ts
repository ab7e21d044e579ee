import type { Subject } from '../topics.js';

export type NamedSubject = Extract<Subject, 'pregnancy' | 'breast-feeding' | 'children' | 'alcohol'>;

/** One language's headings, in leaflets and professional texts, current and older. `phrases.ts` explains the notation. */
export interface Wordings {
  /** What the wording was compared with: whole documents, parts of leaflets or a template. Variants not seen there are model-translated. */
  source: 'documents' | 'excerpts' | 'template' | 'model-translated';
  /** Whole headings. */
  headings: Record<Exclude<Subject, NamedSubject>, string[]>;
  /** Words that name a subject, which headings combine freely. Those for fertility count as pregnancy. */
  words: Record<NamedSubject, string[]>;
  /** What may come before such a word, as in "Use in children". */
  useIn: string[];
  /** Lines that read like a heading of the template and are none, such as "The pack contains". */
  lookAlikes: string[];
  /** What stands in for a missing text. Never the template's own "Not applicable" or "None known", which are approved. */
  placeholders: string[];
}
