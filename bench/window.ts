// In Electron: launch to a usable window, and key press to painted results. Argument: the size (default 100000).
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { DesktopApp } from '../e2e/desktop-app.ts';
import { CLI, quantile, timedNode } from './measure.ts';
import { guidedSearches, writeCorpus } from './search/corpus.ts';

const LAUNCHES = 5;
const TYPED_WORDS = 30;

/** In the page. The search is busy from the key press until its answer is rendered; the frame after that has shown it. */
const WATCH_KEYS = `{
  const panel = document.querySelector('[aria-label="Solution search"]');
  let pressed = 0, resolve = () => {};
  addEventListener('keydown', ({ timeStamp }) => { pressed = timeStamp; window.painted = new Promise((done) => { resolve = done; }); }, true);
  new MutationObserver(() => {
    if (panel.ariaBusy === 'false') requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - pressed)));
  }).observe(panel, { attributeFilter: ['aria-busy'] });
}`;

const app = new DesktopApp();
writeCorpus(app.folder, 'corpus', Number(process.argv[2] ?? 100_000), 1);
timedNode(CLI, 'import', join(app.folder, 'corpus.jsonl'), '--workspace', app.workspace);
await app.launch();
await app.studio.button('Knowledge').click();
await app.studio.results.first().waitFor();

await app.page.evaluate(WATCH_KEYS);
const keyPresses: number[] = [];
for (const word of guidedSearches()
  .flatMap(({ words }) => words)
  .slice(0, TYPED_WORDS)) {
  await app.studio.freeText.selectText();
  for (const letter of word) {
    await app.page.keyboard.press(letter);
    keyPresses.push(await app.page.evaluate<number>('window.painted'));
  }
}

const [toWindow, toResults]: [number[], number[]] = [[], []];
for (let launch = 0; launch < LAUNCHES; launch++) {
  await app.electron.close();
  const start = performance.now();
  await app.launch();
  toWindow.push(performance.now() - start);
  await app.studio.results.first().waitFor();
  toResults.push(performance.now() - start);
}
await app.electron.close();
rmSync(app.folder, { recursive: true });

const rowOf = (times: number[]) => ({
  'median ms': Math.round(quantile(times, 0.5)),
  'p95 ms': Math.round(quantile(times, 0.95)),
});
console.table({
  'Key press to painted results': rowOf(keyPresses),
  'Launch to window': rowOf(toWindow),
  'Launch to first results': rowOf(toResults),
});
