import type { Kind } from '../model.js';
import type { Subject } from '../topics.js';

export const subjectsByWording = (_heading: string, _language: string, _kind: Kind): Subject[] => [];
export const isPlaceholder = (text: string, _language: string): boolean => text.trim() === 'unavailable';
