import { defineConfig } from '@playwright/test';
import common from './playwright.config.ts';

export default defineConfig({
  ...common,
  timeout: 300_000,
  projects: [{ name: 'installed', testMatch: 'installed.spec.ts' }],
});
