import { resolve } from 'node:path';
import { app } from 'electron';
import { isHandOverFile } from '#shared/hand-over.ts';

/** The files that were double-clicked, until the page takes them. Must be made before the app is ready. */
export class OpenedFiles {
  onArrival?: () => void;
  private readonly waiting: string[] = [];

  constructor() {
    this.add(process.argv, process.cwd());
    app.on('second-instance', (_event, argv, folder) => this.add(argv, folder));
    // macOS sends an event where the others pass an argument.
    app.on('open-file', (event, path) => {
      event.preventDefault();
      this.add([path], process.cwd());
    });
  }

  take(): string[] {
    return this.waiting.splice(0);
  }

  private add(argv: string[], folder: string): void {
    this.waiting.push(...argv.filter(isHandOverFile).map((path) => resolve(folder, path)));
    if (this.waiting.length) this.onArrival?.();
  }
}
