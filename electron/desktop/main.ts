import { join, resolve } from 'node:path';
import { app, type BrowserWindow, dialog } from 'electron';
import { describeError } from '#shared/errors.ts';
import { hostStudio } from '../host/hosted-studio.ts';
import { installationAt } from '../host/installation.ts';
import { defaultWorkspaceFolder } from '../store/workspace-folder.ts';
import { connectWindow } from './ipc.ts';
import { installMenus } from './menus.ts';
import { OpenedFiles } from './opened-files.ts';
import { withRecovery } from './recovery.ts';
import { APP_URL, lockDownSession, registerScheme } from './security.ts';
import { openDocumentWindow, openWindow } from './window.ts';

const installation = installationAt(__dirname);
const workspace = resolve(defaultWorkspaceFolder());
const pageUrl = (!app.isPackaged && process.env.SUPPORT_STUDIO_DEV_URL) || APP_URL;

async function start(): Promise<void> {
  const studio = hostStudio(installation, workspace);
  const opened = new OpenedFiles();
  let window: BrowserWindow | undefined;
  app.on('second-instance', () => {
    if (window?.isMinimized()) window.restore();
    window?.focus();
  });
  app.once('will-quit', (event) => {
    // The workers finish their writes and close the database first.
    event.preventDefault();
    void Promise.resolve(studio.close()).finally(() => app.exit());
  });

  const [preferences] = await Promise.all([
    withRecovery(workspace, () => studio.call('preferences.get', {})),
    app.whenReady(),
  ]);
  if (!preferences) return app.quit();
  lockDownSession(installation.pages, pageUrl, (url) => openDocumentWindow(installation, url));
  window = openWindow(installation, studio, preferences);
  window.on('closed', () => app.quit());
  connectWindow(window, studio, pageUrl, opened);
  installMenus(window);
  await window.loadURL(pageUrl);
  // Whatever could not be tidied now is tried again at the next start.
  await studio.call('workspace.tidy', {}).catch(() => {});
}

// The lock on a second instance lives in this folder, so each workspace can have its own window.
if (process.env.SUPPORT_STUDIO_WORKSPACE) app.setPath('userData', join(workspace, 'window'));
registerScheme();
if (!app.requestSingleInstanceLock()) app.quit();
else {
  let isQuitting = false;
  app.once('before-quit', () => {
    isQuitting = true;
  });
  start().catch((error: unknown) => {
    // Quitting while the page loads fails the loading.
    if (isQuitting) return;
    dialog.showErrorBox('Support Studio cannot start', describeError(error));
    app.exit(1);
  });
}
