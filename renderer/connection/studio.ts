import type { DesktopBridge } from '#shared/bridge.ts';
import { browserConnection } from './browser.ts';
import { desktopConnection } from './desktop.ts';

declare global {
  interface Window {
    desktop?: DesktopBridge<File>;
  }
}

export const studio = window.desktop ? desktopConnection(window.desktop) : browserConnection;
