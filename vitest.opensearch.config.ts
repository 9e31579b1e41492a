import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['electron/**/*.opensearch.test.ts'],
    globalSetup: 'electron/testing/opensearch-setup.ts',
    testTimeout: 180_000,
  },
});
