import { type BrowserWindow, dialog, ipcMain, type WebContents } from 'electron';
import * as z from 'zod';
import { captureOutcome, type DesktopEvents, type DesktopRequests } from '#shared/bridge.ts';
import type { Progress } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import type { Studio } from '../app/studio.ts';
import { PageAccess } from '../host/page-access.ts';
import type { OpenedFiles } from './opened-files.ts';

export function sendEvent<Name extends keyof DesktopEvents>(
  page: WebContents,
  name: Name,
  event: DesktopEvents[Name],
): void {
  if (!page.isDestroyed()) page.send(name, event);
}

export function connectWindow(window: BrowserWindow, studio: Studio, pageUrl: string, opened: OpenedFiles): void {
  const access = new PageAccess(studio);
  const running = new Map<string, AbortController>();

  /** Every channel checks who is asking and what they sent. */
  function handle<Channel extends keyof DesktopRequests, Payload extends Parameters<DesktopRequests[Channel]>[0]>(
    channel: Channel,
    schema: z.ZodType<Payload>,
    answer: (payload: Payload, sender: WebContents) => Promise<ReturnType<DesktopRequests[Channel]>>,
  ): void {
    ipcMain.handle(channel, ({ sender, senderFrame }, payload: unknown) =>
      captureOutcome(() => {
        const isOwnPage = senderFrame === sender.mainFrame && senderFrame.url.startsWith(pageUrl);
        const parsed = schema.safeParse(payload);
        if (!isOwnPage || !parsed.success) throw new StudioError('bad-request', 'The request was refused.');
        return answer(parsed.data, sender);
      }),
    );
  }

  handle('call', z.object({ id: z.int(), name: z.string(), input: z.unknown() }), ({ id, name, input }, sender) => {
    const key = `${sender.id} ${id}`;
    const controller = new AbortController();
    const onProgress = (progress: Progress) => sendEvent(sender, 'progress', { id, progress });
    running.set(key, controller);
    return access.call(name, input, { signal: controller.signal, onProgress }).finally(() => running.delete(key));
  });

  handle('cancel', z.object({ id: z.int() }), async ({ id }, sender) => {
    running.get(`${sender.id} ${id}`)?.abort();
    return null;
  });

  handle('chooseFiles', z.object({ folder: z.boolean() }), async ({ folder }) => {
    const { filePaths } = await dialog.showOpenDialog(window, {
      properties: [folder ? 'openDirectory' : 'openFile', 'multiSelections'],
    });
    return filePaths.map((path) => access.grant(path, 'read'));
  });

  handle('chooseTarget', z.object({ name: z.string() }), async ({ name }) => {
    const { filePath } = await dialog.showSaveDialog(window, { defaultPath: name.replace(/^.*[/\\]/, '') });
    return filePath ? access.grant(filePath, 'write') : null;
  });

  opened.onArrival = () => sendEvent(window.webContents, 'opened', null);
  handle('takeOpened', z.null(), async () => opened.take().map((path) => access.grant(path, 'read')));

  handle('grantDropped', z.object({ paths: z.array(z.string().min(1)) }), async ({ paths }) =>
    paths.map((path) => access.grant(path, 'read')),
  );
}
