import type { FileGrant, MenuCommand } from '#shared/bridge.ts';
import type { Call } from '#shared/contract.ts';

/** All that differs between the desktop window and a browser. */
export interface Connection {
  isDesktop: boolean;
  call: Call;
  chooseFiles(folder: boolean): Promise<FileGrant[]>;
  /** Must be called during the drop event, after which the browser empties `transfer`. */
  takeDropped(transfer: DataTransfer): Promise<FileGrant[]>;
  /** Asks where to save, then has `write` fill that target. False if the user backed out. */
  saveFile(name: string, write: (target: string) => Promise<unknown>): Promise<boolean>;
  /** Tells the listener of files that were double-clicked, including those from before the page had loaded. */
  onOpened(listener: (files: FileGrant[]) => unknown): () => void;
  onMenu(listener: (command: MenuCommand) => void): () => void;
}
