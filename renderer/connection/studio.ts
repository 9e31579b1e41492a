import type { DesktopBridge } from '#shared/bridge.ts';
import {
  type Call,
  type CallOptions,
  type InputOf,
  listInvalidatedTopics,
  type OperationName,
  type OutputOf,
} from '#shared/contract.ts';
import type { Topic } from '#shared/operations/operation.ts';
import { browserConnection } from './browser.ts';
import type { Connection } from './connection.ts';
import { desktopConnection } from './desktop.ts';
import { invalidate } from './query-cache.ts';
import { viewer } from './viewer.ts';

declare global {
  interface Window {
    desktop?: DesktopBridge<File>;
  }
}

const TYPING_PAUSE_MS = 400;

const connection = window.desktop ? desktopConnection(window.desktop) : browserConnection;

type ChangeListener = (name: OperationName, topics: readonly Topic[]) => unknown;

const listeners = new Set<ChangeListener>();

/** Tells the listener of each change that the user has made. Returns the function that stops this. */
export function onChanged(listener: ChangeListener): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

async function showChange(name: OperationName, topics: readonly Topic[]): Promise<void> {
  if (topics.length === 0) return;
  for (const listener of listeners) listener(name, topics);
  await invalidate(topics);
}

/** Every call says in which role it is made, and the core answers for that role. */
const callAsViewer: Call = (name, input, options) => connection.call(name, { ...input, ...viewer }, options);

/** A call that changes something resolves once the window shows the change. */
export const studio: Connection = {
  ...connection,
  saveFile: (name, write) => connection.saveFile(name.replace(/[/\\:]/g, '-'), write),
  async call(name, input, options) {
    try {
      return await callAsViewer(name, input, options);
    } finally {
      // A call that failed or was cancelled, such as an import, may have stored a part.
      await showChange(name, listInvalidatedTopics(name, input));
    }
  },
};

const typingPauses = new Map<OperationName, { timer: ReturnType<typeof setTimeout>; topics: Topic[] }>();

/** For a call that is made at every key press. What depends on it is fetched again only once typing pauses. */
export async function callWhileTyping<Name extends OperationName>(
  name: Name,
  input: InputOf<Name>,
): Promise<OutputOf<Name>> {
  const output = await callAsViewer(name, input);
  const waiting = typingPauses.get(name);
  clearTimeout(waiting?.timer);
  const topics = [...new Set([...(waiting?.topics ?? []), ...listInvalidatedTopics(name, input)])];
  const timer = setTimeout(() => {
    typingPauses.delete(name);
    void showChange(name, topics);
  }, TYPING_PAUSE_MS);
  typingPauses.set(name, { timer, topics });
  return output;
}

/** For a call that runs by itself and brings in what others have changed. */
export async function callSync<Name extends 'hub.sync' | 'sources.sync'>(
  name: Name,
  hasNews: (output: OutputOf<Name>) => boolean,
  options?: CallOptions,
): Promise<OutputOf<Name>> {
  const input = {} as InputOf<Name>;
  const output = await callAsViewer(name, input, options);
  if (hasNews(output)) await invalidate(listInvalidatedTopics(name, input), 'others');
  return output;
}

export const saveContent = (name: string, content: string, encoding?: 'base64'): Promise<boolean> =>
  studio.saveFile(name, (target) => studio.call('exports.write', { target, content, encoding }));
