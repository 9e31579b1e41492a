import { join } from 'node:path';
import { BrowserWindow, type BrowserWindowConstructorOptions, nativeTheme, type Rectangle, screen } from 'electron';
import * as z from 'zod';
import type { Studio } from '../app/studio.ts';
import type { Installation } from '../host/installation.ts';
import { parseJsonObject } from '../intake/json.ts';

const PLACEMENT_KEY = 'window';
const placementSchema = z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), isMaximized: z.boolean() });

function isOnScreen({ x, y, width }: Rectangle): boolean {
  return screen
    .getAllDisplays()
    .some(
      ({ workArea: area }) => x + width > area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height,
    );
}

const commonOptions = ({ preload, assets }: Installation): BrowserWindowConstructorOptions => ({
  icon: join(assets, 'icon.png'),
  backgroundColor: nativeTheme.shouldUseDarkColors ? '#16171b' : '#ffffff',
  webPreferences: { preload, sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
});

export function openDocumentWindow(installation: Installation, url: string): void {
  void new BrowserWindow({ ...commonOptions(installation), width: 820, height: 860, autoHideMenuBar: true }).loadURL(
    url,
  );
}

export function openWindow(
  installation: Installation,
  studio: Studio,
  preferences: Record<string, string>,
): BrowserWindow {
  const saved = placementSchema.safeParse(parseJsonObject(preferences[PLACEMENT_KEY] ?? '')).data;
  const { workAreaSize } = screen.getPrimaryDisplay();
  const size = { width: Math.min(1600, workAreaSize.width), height: Math.min(1000, workAreaSize.height) };
  const window = new BrowserWindow({
    ...(saved && isOnScreen(saved) ? saved : size),
    minWidth: 1024,
    minHeight: 600,
    show: false,
    ...commonOptions(installation),
  });
  window.once('ready-to-show', () => {
    if (saved?.isMaximized) window.maximize();
    window.show();
  });
  window.on('close', () => {
    const value = JSON.stringify({ ...window.getNormalBounds(), isMaximized: window.isMaximized() });
    // Not worth keeping the app from closing.
    studio.call('preferences.set', { key: PLACEMENT_KEY, value }).catch(() => {});
  });
  return window;
}
