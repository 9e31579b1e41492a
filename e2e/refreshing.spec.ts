import { expect } from '@playwright/test';
import { test } from './desktop-app.ts';

test('without a network, text typed into the middle of a field outlasts every refresh', async ({ app }) => {
  const { studio, page } = app;
  await page.context().setOffline(true);
  await studio.openSample();
  await studio.tab('Details').click();
  const subject = page.getByLabel('Subject');
  await subject.fill('Jam 2');
  await subject.press('ArrowLeft');
  for (const letter of 'in tray ') {
    await page.evaluate('dispatchEvent(new Event("focus"))');
    await page.keyboard.type(letter);
  }
  await expect(subject).toHaveValue('Jam in tray 2');
  await expect(studio.queue.filter({ hasText: 'Jam in tray 2' })).toBeVisible();
  const listStored = () => page.evaluate('desktop.request("call", { id: 1e6, name: "incidents.list", input: {} })');
  await expect.poll(async () => JSON.stringify(await listStored())).toContain('Jam in tray 2');
  await page.reload();
  await expect(subject).toHaveValue('Jam in tray 2');
});

test('a vote and a refresh leave the hits where they are', async ({ app }) => {
  const { studio, page } = app;
  await studio.openSample();
  await expect(studio.region('Solution search')).toHaveAttribute('aria-busy', 'false');
  const titles = studio.results.locator('.hit-title');
  await studio.results.nth(2).click();
  const before = (await titles.allInnerTexts()).slice(0, 5);
  await studio.chooseFromMenu('Rate', 'Helpful');
  await page.evaluate('dispatchEvent(new Event("focus"))');
  await studio.button('Add to solutions').click();
  await expect(studio.button('In solutions')).toBeVisible();
  await expect(studio.region('Solution search')).toHaveAttribute('aria-busy', 'false');
  expect((await titles.allInnerTexts()).slice(0, 5)).toEqual(before);
  await expect(studio.results.nth(2)).toHaveAttribute('aria-selected', 'true');
});
