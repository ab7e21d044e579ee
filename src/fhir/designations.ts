import { isSameLanguage } from '../shared/languages.js';
import type { CodeSystem, CodeSystemConcept } from './types.js';

export interface Designation {
  text: string;
  /** As written. Absent when the CodeSystem does not say. */
  language?: string;
}

/** What each code is called, the preferred name first, by `system|code`. */
export type Designations = Record<string, Designation[]>;

const NOT_A_NAME = /^(?:definition|900000000000550004)$/;
const PREFERRED = /^(?:display|preferredForLanguage)$/;

/** A CodeSystem need not be complete for this: a publisher may hold only the codes that it uses, or a supplement. */
export function designationsOf(codeSystems: CodeSystem[]): Designations {
  const all: Designations = {};
  for (const { url, supplements, language, concept } of codeSystems) {
    const system = supplements?.split('|')[0] ?? url;
    const add = ({ code, display, designation = [], concept: children }: CodeSystemConcept): void => {
      const given = designation.filter(({ value, use }) => value && !NOT_A_NAME.test(use?.code ?? ''));
      const rank = ({ use }: (typeof given)[number]): number => (PREFERRED.test(use?.code ?? '') ? 0 : use ? 2 : 1);
      (all[`${system}|${code}`] ??= []).push(
        ...(display ? [{ text: display, language }] : []),
        ...given
          .sort((a, b) => rank(a) - rank(b))
          .map((own) => ({ text: own.value, language: own.language ?? language })),
      );
      children?.forEach(add);
    };
    concept?.forEach(add);
  }
  return all;
}

/** The name in this very language, or else in another region's. */
export const designationIn = (names: Designation[], wanted: string): Designation | undefined =>
  names.find(({ language }) => language?.toLowerCase() === wanted.toLowerCase()) ??
  names.find(({ language }) => language && isSameLanguage(language, wanted));
