import { defineConfig } from '@playwright/test';
import { installedChromium } from './e2e/chromium.ts';

export default defineConfig({
  testDir: 'e2e',
  timeout: process.env.CI ? 180_000 : 40_000,
  expect: { timeout: process.env.CI ? 30_000 : 10_000 },
  forbidOnly: Boolean(process.env.CI),
  // Windows that share a display take the keyboard focus from one another.
  workers: 1,
  reporter: 'list',
  use: { launchOptions: { executablePath: installedChromium() } },
  projects: [
    { name: 'electron', testIgnore: ['served*.spec.ts', 'installed.spec.ts'] },
    { name: 'served', testMatch: 'served*.spec.ts' },
  ],
});
