import type { Progress } from './contract.ts';
import { type ErrorReport, reportError, StudioError } from './errors.ts';

/** A call's result or error as plain data, since a thread, a process or a socket does not keep an error's class. */
export type Outcome<Value = unknown> = { value: Value } | { error: ErrorReport };

export async function captureOutcome<Value>(work: () => Value | Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { value: await work() };
  } catch (error) {
    return { error: reportError(error) };
  }
}

export function unwrap<Value>(outcome: Outcome<Value>): Value {
  if ('error' in outcome) throw new StudioError(outcome.error.code, outcome.error.message);
  return outcome.value;
}

/** Stands for a file or folder that the user chose, so that the page never names a path. */
export interface FileGrant {
  token: string;
  name: string;
}

export type MenuCommand =
  'new-incident' | 'analyse-files' | 'import' | 'open-file' | 'open-sample' | 'hub' | 'switch-role' | 'palette';

/** `key` goes with Ctrl, or with Command on macOS. */
export const MENU_COMMANDS: Record<MenuCommand, { label: string; key?: string }> = {
  'new-incident': { label: 'New incident', key: 'N' },
  'analyse-files': { label: 'Analyse files…', key: 'O' },
  import: { label: 'Import tickets or articles…', key: 'I' },
  'open-file': { label: 'Open a pack, ratings or an incident…' },
  'open-sample': { label: 'Open the sample' },
  hub: { label: 'Hub…' },
  'switch-role': { label: 'Switch role…' },
  palette: { label: 'Commands and incidents…', key: 'K' },
};

/** Every IPC channel from the window to the main process. */
export interface DesktopRequests {
  call(request: { id: number; name: string; input: unknown }): unknown;
  cancel(request: { id: number }): null;
  chooseFiles(request: { folder: boolean }): FileGrant[];
  chooseTarget(request: { name: string }): FileGrant | null;
  grantDropped(request: { paths: string[] }): FileGrant[];
  /** The files that the system has asked the studio to open since the last call. */
  takeOpened(request: null): FileGrant[];
}

/** Every IPC channel from the main process to the window. */
export interface DesktopEvents {
  progress: { id: number; progress: Progress };
  menu: MenuCommand;
  opened: null;
}

type PageChannel = Exclude<keyof DesktopRequests, 'grantDropped'>;

/** What the preload script gives the page. */
export interface DesktopBridge<DroppedFile> {
  request<Channel extends PageChannel>(
    channel: Channel,
    payload: Parameters<DesktopRequests[Channel]>[0],
  ): Promise<Outcome<ReturnType<DesktopRequests[Channel]>>>;
  grantDropped(files: DroppedFile[]): Promise<Outcome<FileGrant[]>>;
  on<Name extends keyof DesktopEvents>(name: Name, listener: (event: DesktopEvents[Name]) => void): () => void;
}
