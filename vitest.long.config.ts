import { defineConfig } from 'vitest/config';
import { LONG_TESTS } from './vitest.config.ts';

export default defineConfig({
  test: { include: LONG_TESTS, testTimeout: 60_000, maxWorkers: '100%' },
});
