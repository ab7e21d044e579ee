// What a part of a document is about, for section search, side-by-side reading and a leaflet's short cuts.

/** The topics that search can be limited to. */
export const TOPICS = [
  'indications',
  'dosage',
  'contraindications',
  'warnings',
  'interactions',
  'pregnancy',
  'driving',
  'side-effects',
  'overdose',
  'ingredients',
  'storage',
] as const;
export type Topic = (typeof TOPICS)[number];

/** Only leaflets have a section on a missed dose, so it is no topic to search in. */
export type Subject = Topic | 'missed-dose' | 'alcohol' | 'children' | 'breast-feeding';
