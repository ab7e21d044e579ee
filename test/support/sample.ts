import { readFileSync } from 'node:fs';

export const sampleBytes = (file) => readFileSync(new URL(`../../content/${file}`, import.meta.url));
export const sampleJson = (file) => JSON.parse(sampleBytes(file).toString());
