import { type DesktopBridge, unwrap } from '#shared/bridge.ts';
import type { CallOptions, OperationName, OutputOf } from '#shared/contract.ts';
import type { Connection } from './connection.ts';

export function desktopConnection(bridge: DesktopBridge<File>): Connection {
  let lastId = 0;
  const running = new Map<number, CallOptions>();
  bridge.on('progress', ({ id, progress }) => running.get(id)?.onProgress?.(progress));

  return {
    isDesktop: true,
    async call<Name extends OperationName>(name: Name, input: unknown, options: CallOptions = {}) {
      const id = ++lastId;
      const cancel = () => void bridge.request('cancel', { id });
      options.signal?.throwIfAborted();
      options.signal?.addEventListener('abort', cancel);
      running.set(id, options);
      try {
        return unwrap(await bridge.request('call', { id, name, input })) as OutputOf<Name>;
      } finally {
        running.delete(id);
        options.signal?.removeEventListener('abort', cancel);
      }
    },
    chooseFiles: async (folder) => unwrap(await bridge.request('chooseFiles', { folder })),
    takeDropped: async ({ files }) => unwrap(await bridge.grantDropped([...files])),
    async saveFile(name, write) {
      const target = unwrap(await bridge.request('chooseTarget', { name }));
      if (target) await write(target.token);
      return target !== null;
    },
    onOpened(listener) {
      const take = async () => listener(unwrap(await bridge.request('takeOpened', null)));
      void take();
      return bridge.on('opened', take);
    },
    onMenu: (listener) => bridge.on('menu', listener),
  };
}
