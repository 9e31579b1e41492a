import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import type { AxeResults } from 'axe-core';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
/** A folder that gets a picture of each screen, in both themes and both sizes. */
const PICTURES = process.env.SUPPORT_STUDIO_SCREENSHOTS;

/** The desktop app, or a page in a browser. */
interface Screen {
  page: Page;
  resize(width: number, height: number): Promise<void>;
}

/** Looks for serious faults of accessibility in both themes. */
export async function inspect(app: Screen, name: string): Promise<void> {
  const { page } = app;
  await expect(page.locator('.loading, [aria-busy="true"]')).toHaveCount(0);
  // axe's own Playwright package opens a second page, which Electron cannot.
  await page.evaluate(`window.axe || (() => { ${AXE} })(); null`);
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate<AxeResults>('axe.run({ resultTypes: ["violations"], preload: false })');
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect
      .soft(
        serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
        `${name}, ${colorScheme}`,
      )
      .toEqual([]);
    for (const [width, height] of PICTURES
      ? ([
          [1920, 1080],
          [1280, 720],
        ] as const)
      : []) {
      await app.resize(width, height);
      await page.screenshot({ path: join(PICTURES ?? '', `${name}-${width}-${colorScheme}.png`) });
    }
  }
}

export async function visit(app: Screen, steps: Record<string, () => Promise<unknown>>): Promise<void> {
  for (const [name, step] of Object.entries(steps)) {
    await step();
    await inspect(app, name);
    if (await app.page.locator('dialog, [role="menu"]').count()) await app.page.keyboard.press('Escape');
  }
}
