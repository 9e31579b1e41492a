import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{docs,electron,renderer,shared}/**/*.test.ts'],
    exclude: ['**/*.opensearch.test.ts'],
    testTimeout: 60_000,
    maxWorkers: '100%',
    // Nearly every test opens the whole core, which takes seconds to import. So a worker imports it once, for all its files.
    isolate: false,
  },
});
