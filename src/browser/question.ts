// Fetches what it takes to understand a query.
import type { Understood } from '../search/question/model.js';

export async function understandQuery(query: string): Promise<Understood> {
  return { medicines: [], subjects: [], subjectWords: [], words: query.split(/\s+/), phrases: [] };
}
