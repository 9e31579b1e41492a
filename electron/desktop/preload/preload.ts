import { contextBridge, type IpcRendererEvent, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge } from '#shared/bridge.ts';

/** `grantDropped` is missing on purpose: its paths may come only from real `File` objects. */
const PAGE_CHANNELS = ['call', 'cancel', 'chooseFiles', 'chooseTarget', 'takeOpened'];
const EVENTS = ['progress', 'menu', 'opened'];

/** Electron before 29 has `File.path` instead of `webUtils`. */
const findDroppedPath = (file: File): string =>
  webUtils ? webUtils.getPathForFile(file) : file instanceof File ? Reflect.get(file, 'path') : '';

const bridge: DesktopBridge<File> = {
  request: (channel, payload) =>
    PAGE_CHANNELS.includes(channel)
      ? ipcRenderer.invoke(channel, payload)
      : Promise.reject(new Error(`Unknown channel ${channel}`)),

  grantDropped: (files) => ipcRenderer.invoke('grantDropped', { paths: files.map(findDroppedPath).filter(Boolean) }),

  on(name, listener) {
    if (!EVENTS.includes(name)) throw new Error(`Unknown event ${name}`);
    const forward = (_event: IpcRendererEvent, payload: Parameters<typeof listener>[0]) => listener(payload);
    ipcRenderer.on(name, forward);
    return () => void ipcRenderer.off(name, forward);
  },
};

contextBridge.exposeInMainWorld('desktop', bridge);
