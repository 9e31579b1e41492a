import { create } from 'zustand';
import type { CallOptions, Progress } from '#shared/contract.ts';
import { reportError } from '#shared/errors.ts';

const NOTICE_MS = 8_000;

export interface Task {
  id: number;
  title: string;
  progress?: Progress;
  cancel(): void;
}

export interface Notice {
  id: number;
  message: string;
  isError?: boolean;
  /** It stays until it is dismissed, as an error does. */
  isLasting?: boolean;
  undo?(): Promise<unknown>;
}

export const useActivity = create<{ tasks: Task[]; notices: Notice[] }>(() => ({ tasks: [], notices: [] }));

let lastId = 0;

export const dismiss = (id: number): void =>
  useActivity.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.id !== id) }));

export function notify(message: string, extras: Pick<Notice, 'isError' | 'isLasting' | 'undo'> = {}): void {
  const id = ++lastId;
  useActivity.setState(({ notices }) => ({
    notices: [...notices.filter((notice) => notice.message !== message), { id, message, ...extras }],
  }));
  if (!extras.isError && !extras.isLasting) setTimeout(() => dismiss(id), extras.undo ? 2 * NOTICE_MS : NOTICE_MS);
}

export function showError(error: unknown): void {
  const { code, message } = reportError(error);
  // A hub that wants a login shows a form instead.
  if (code !== 'cancelled' && code !== 'unauthorized') notify(message, { isError: true });
}

/** Shows long work with its progress and a way to cancel it. */
export async function runTask<Result>(title: string, work: (options: CallOptions) => Promise<Result>): Promise<Result> {
  const id = ++lastId;
  const controller = new AbortController();
  const change = (update: (tasks: Task[]) => Task[]) => useActivity.setState(({ tasks }) => ({ tasks: update(tasks) }));
  const onProgress = (progress: Progress) =>
    change((tasks) => tasks.map((task) => (task.id === id ? { ...task, progress } : task)));
  change((tasks) => [...tasks, { id, title, cancel: () => controller.abort() }]);
  try {
    return await work({ signal: controller.signal, onProgress });
  } finally {
    change((tasks) => tasks.filter((task) => task.id !== id));
  }
}
