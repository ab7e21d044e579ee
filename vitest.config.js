import { defineConfig } from 'vitest/config';

const project = (name, options) => ({
  test: {
    name,
    setupFiles: ['test/support/setup/seed.ts', 'test/support/setup/tidy.ts'],
    // Files share a worker's modules and its warm command line, so a test must undo what it mocks.
    isolate: false,
    restoreMocks: true,
    maxWorkers: 2,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    ...options,
  },
});

// Simulations, fuzzing and sweeps of a whole interface. Together they take longer than all the other unit tests.
const SLOW = [
  'test/*/simulation.test.ts',
  'test/author/{advanced-server,claims}.test.ts',
  'test/epi/{limits,mutations}.test.ts',
  'test/project/reverts.test.ts',
  'test/search/exclusions.test.ts',
  'test/validate/properties.test.ts',
];

// A file's place and name choose its project. test/package has a configuration of its own.
export default defineConfig({
  test: {
    globalSetup: ['test/support/setup/run.ts'],
    projects: [
      // Calls the source in this process.
      project('unit', {
        include: ['test/**/*.test.ts'],
        exclude: ['**/*.cli.test.ts', 'test/{e2e,package}/**', ...SLOW],
        provide: { isUnit: true },
      }),
      project('slow', { include: SLOW, provide: { isUnit: true } }),
      // Runs the command line, and so may build and serve.
      project('cli', { include: ['test/**/*.cli.test.ts'] }),
      // Opens pages in a browser.
      project('e2e', {
        include: ['test/e2e/**/*.test.ts'],
        exclude: ['**/*.cli.test.ts'],
        globalSetup: ['test/support/setup/browser.ts'],
        expect: { poll: { timeout: 20_000 } },
      }),
    ],
  },
});
