import type { DesktopBridge } from '#shared/bridge.ts';
import { browserConnection } from './browser.ts';
import type { Connection } from './connection.ts';
import { desktopConnection } from './desktop.ts';
import { viewer } from './viewer.ts';

declare global {
  interface Window {
    desktop?: DesktopBridge<File>;
  }
}

const connection = window.desktop ? desktopConnection(window.desktop) : browserConnection;

/** Every call says in which role it is made, and the core answers for that role. */
export const studio: Connection = {
  ...connection,
  saveFile: (name, write) => connection.saveFile(name.replace(/[/\\:]/g, '-'), write),
  call: (name, input, options) => connection.call(name, { ...input, ...viewer }, options),
};

export const saveContent = (name: string, content: string, encoding?: 'base64'): Promise<boolean> =>
  studio.saveFile(name, (target) => studio.call('exports.write', { target, content, encoding }));
