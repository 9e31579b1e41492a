import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{docs,electron,renderer,shared}/**/*.test.ts'],
    exclude: ['**/*.opensearch.test.ts'],
    testTimeout: 60_000,
    maxWorkers: '100%',
  },
});
