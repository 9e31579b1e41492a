import type { DesktopBridge } from '#shared/bridge.ts';
import { browserConnection } from './browser.ts';
import { desktopConnection } from './desktop.ts';

declare global {
  interface Window {
    desktop?: DesktopBridge<File>;
  }
}

export const studio = window.desktop ? desktopConnection(window.desktop) : browserConnection;

export const saveContent = (name: string, content: string, encoding?: 'base64'): Promise<boolean> =>
  studio.saveFile(name.replace(/[/\\:]/g, '-'), (target) =>
    studio.call('exports.write', { target, content, encoding }),
  );
