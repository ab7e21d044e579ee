// Documents that claim one address are told apart by a suffix, which changes with the file. The stem does not.
import { distinct } from '../shared/collections.js';

/** The stems that an address of a document, or of one of its pages, may have. A name can end like a hash. */
export function stemsOf(path: string): string[] {
  const folder = /^[^/]+\/[^/]+\/(?:[^/]*-)?[0-9a-f]{8}(?=\/|$)/.exec(path)?.[0];
  return folder
    ? distinct([folder.replace(/([/-][0-9a-f]{8})-[0-9a-f]{8}$/, '$1'), folder]).map((stem) => `${stem}/`)
    : [];
}

/** The key under which the tables of codes list a stem's documents. No code has a space. */
export const stemKey = (stem: string): string => `stem ${stem}`;
