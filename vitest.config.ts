import { defineConfig } from 'vitest/config';

/** They kill processes, fail writes and garble input, many times over. `npm run test:long` runs them. */
export const LONG_TESTS = [
  'electron/app/fuzzing.test.ts',
  'electron/exchange/agreement.test.ts',
  'electron/store/crashes.test.ts',
];

export default defineConfig({
  test: {
    include: ['{docs,electron,renderer,shared}/**/*.test.ts'],
    exclude: ['**/*.opensearch.test.ts', ...LONG_TESTS],
    testTimeout: 60_000,
    maxWorkers: '100%',
    // Nearly every test opens the whole core, which takes seconds to import. So a worker imports it once, for all its files.
    isolate: false,
  },
});
