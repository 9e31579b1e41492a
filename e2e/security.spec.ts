import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect } from '@playwright/test';
import { test } from './desktop-app.ts';

test('the page is sandboxed, and can name neither a path nor an unknown operation', async ({ app }) => {
  const { page, electron } = app;
  expect(page.url()).toBe('studio://app/');
  const preferences = await electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0]?.webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webSecurity: true,
  });

  const answers = await page.evaluate(
    async (path) => {
      const call = (name: string, input: object) => window.desktop.request('call', { id: 0, name, input });
      return [
        await call('context.analyze', { paths: [path] }),
        await call('toString', {}),
        await call('search.run', { limit: 'all' }),
        await window.desktop.request('cancel', 'not an object'),
        await window.desktop
          .request('grantDropped', { paths: [path] })
          .catch(() => ({ error: { code: 'no channel' } })),
      ].map(({ error }) => error?.code);
    },
    app.write('private.log', 'ERROR private'),
  );
  expect(answers).toEqual(['bad-request', 'not-found', 'bad-request', 'bad-request', 'no channel']);
});

test('another window’s calls are refused', async ({ app }) => {
  const answer = await app.electron.evaluate(async ({ BrowserWindow, app: electronApp }) => {
    const other = new BrowserWindow({
      show: false,
      webPreferences: { preload: `${electronApp.getAppPath()}/dist/preload.cjs` },
    });
    await other.loadURL('data:text/html,other');
    const outcome = await other.webContents.executeJavaScript(
      "desktop.request('call', { id: 1, name: 'sources.list', input: {} })",
    );
    other.destroy();
    return outcome;
  });
  expect(answer).toMatchObject({ error: { message: 'The request was refused.' } });
});

test('a document cannot run code, load anything or take the window elsewhere', async ({ app }) => {
  const { studio, page, electron } = app;
  const requests: string[] = [];
  const server = createServer((request, response) => response.end(String(requests.push(request.url ?? '')))).listen(
    0,
    '127.0.0.1',
  );
  await once(server, 'listening');
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  await electron.evaluate(({ shell }) => {
    globalThis.opened = [];
    shell.openExternal = async (url) => void globalThis.opened.push(url);
  });

  await studio.button('Knowledge').click();
  const body = `<img src="${address}/a" onerror="document.title='run'"> ![chart](${address}/b) [web](${address}/c) [file](file:///tmp/x)`;
  await studio.drop(app.write('note.md', `# <i>Title</i>\n\n${body}`));
  await studio.importChosen('Notes');
  await expect(studio.results).toHaveText([/<i>Title<\/i>/]);
  await expect(studio.region('Preview').getByRole('link')).toHaveText(['chart', 'web']);
  await studio.region('Preview').getByRole('link', { name: 'web' }).click();

  await page.evaluate(async (target) => {
    window.open('file:///tmp/x');
    await fetch(target).catch(() => {});
    location.href = target;
  }, address);
  await expect.poll(() => electron.evaluate(() => globalThis.opened)).toEqual([`${address}/c`]);
  expect(await page.evaluate(() => [location.href, document.title])).toEqual(['studio://app/', 'Support Studio']);
  expect(requests).toEqual([]);
  expect(app.problems.splice(0).join()).toContain('Content Security Policy');
  server.close();
});
