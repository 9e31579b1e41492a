import type { DesktopBridge } from '#shared/bridge.ts';
import type { OperationName } from '#shared/contract.ts';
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

const listeners = new Set<(name: OperationName) => unknown>();

/** Hears of each call that has succeeded. */
export function onCalled(listener: (name: OperationName) => unknown): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Every call says in which role it is made, and the core answers for that role. */
export const studio: Connection = {
  ...connection,
  saveFile: (name, write) => connection.saveFile(name.replace(/[/\\:]/g, '-'), write),
  async call(name, input, options) {
    const output = await connection.call(name, { ...input, ...viewer }, options);
    for (const listener of listeners) listener(name);
    return output;
  },
};

export const saveContent = (name: string, content: string, encoding?: 'base64'): Promise<boolean> =>
  studio.saveFile(name, (target) => studio.call('exports.write', { target, content, encoding }));
