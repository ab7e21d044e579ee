import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import astro from 'eslint-plugin-astro';
import importSort from 'eslint-plugin-simple-import-sort';
import typescript from 'typescript-eslint';
import { noImportCycles } from './scripts/development/no-import-cycles.js';

/** Lowest first. A layer may import only from the layers before it. */
const LAYERS = [
  'shared',
  'fhir',
  'narrative',
  'validate',
  'epi',
  'catalogue',
  'search',
  'import',
  'api',
  'project',
  'store',
  'site',
  'released',
  'browser',
  'report',
  'pipeline',
  'serve',
];

/** Static imports of it are refused everywhere: src/pipeline/old-release.ts loads it when a project needs it. */
const FROZEN = 'released';

const importDirection = LAYERS.map((layer, position) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${[...LAYERS.slice(position + 1), FROZEN, 'scripts'].join('|')})/`,
            message: `Imports run one way: ${LAYERS.toReversed().join(' > ')}.`,
          },
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ['lib', 'dist', 'generated', 'types', '.astro', '.cache'] },
  js.configs.recommended,
  typescript.configs.strict,
  astro.configs.recommended,
  {
    files: ['**/*.{js,mjs}'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
  },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  {
    files: ['{src,scripts}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['test/**'],
    rules: { '@typescript-eslint/no-non-null-assertion': 'off', '@typescript-eslint/no-dynamic-delete': 'off' },
  },
  importDirection,
  {
    plugins: { sort: importSort, local: { rules: { 'no-import-cycles': noImportCycles } } },
    rules: {
      'sort/imports': ['error', { groups: [['^\\u0000', '^node:', '^@?\\w', '^', '^\\.']] }],
      'no-duplicate-imports': 'error',
      'local/no-import-cycles': 'error',
    },
  },
);
