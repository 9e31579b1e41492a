import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { _electron, test as base, type ElectronApplication, expect, type Page } from '@playwright/test';
import type { MenuCommand } from '#shared/bridge.ts';
import { StudioPage } from './pages/studio-page.ts';

export const PROJECT = resolve(import.meta.dirname, '..');
export const SAMPLE = join(PROJECT, 'assets/sample/attachments');

export const PASSWORD = 'a long enough password';

export const commandFor = (workspace: string, ...args: string[]): string[] => [
  join(PROJECT, 'dist/cli.cjs'),
  ...args,
  '--json',
  '--workspace',
  workspace,
];

/** Runs the command line, which gets the password if it asks for one. */
export const runOn = (workspace: string, ...args: string[]): void =>
  void execFileSync(process.execPath, commandFor(workspace, ...args), { input: PASSWORD });

/** The built app in a real Electron, on a workspace of its own. */
export class DesktopApp {
  readonly folder = mkdtempSync(join(tmpdir(), 'studio-e2e-'));
  readonly workspace = join(this.folder, 'workspace');
  /** Uncaught errors and console errors, which include breaches of the content security policy. */
  readonly problems: string[] = [];
  electron!: ElectronApplication;
  page!: Page;
  studio!: StudioPage;

  /** `files` are passed as the system passes those that were double-clicked. */
  launch(...files: string[]): Promise<void> {
    return this.launchFrom(PROJECT, files);
  }

  async launchFrom(entry: string, files: string[] = []): Promise<void> {
    this.electron = await _electron.launch(this.launchFor(entry, files));
    this.page = await this.electron.firstWindow();
    this.page.on('pageerror', (error) => this.problems.push(error.message));
    this.page.on('console', (message) => message.type() === 'error' && this.problems.push(message.text()));
    this.studio = new StudioPage(this.page);
    await this.page.getByRole('navigation').waitFor();
  }

  /** Starts a second instance, which hands the file to the first and ends. */
  async doubleClick(file: string): Promise<void> {
    const { args, env } = this.launchFor(PROJECT, [file]);
    await once(spawn(await this.electron.evaluate(() => process.execPath), args, { env, stdio: 'ignore' }), 'exit');
  }

  private launchFor(entry: string, files: string[]) {
    const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
    return {
      args: [...(process.getuid?.() === 0 ? ['--no-sandbox'] : []), entry, ...files],
      env: { ...env, SUPPORT_STUDIO_WORKSPACE: this.workspace, TZ: 'UTC' },
    };
  }

  run(...args: string[]): void {
    runOn(this.workspace, ...args);
  }

  async restart(): Promise<void> {
    await this.electron.close();
    await this.launch();
  }

  async dispose(): Promise<void> {
    await this.electron.close();
    rmSync(this.folder, { recursive: true, force: true });
    expect(this.problems).toEqual([]);
  }

  async resize(width: number, height: number): Promise<void> {
    await this.electron.evaluate(
      ({ BrowserWindow }, size) => {
        const [window] = BrowserWindow.getAllWindows();
        window?.setMenuBarVisibility(false);
        window?.setContentSize(size.width, size.height);
      },
      { width, height },
    );
    await expect.poll(() => this.page.evaluate('[innerWidth, innerHeight]')).toEqual([width, height]);
  }

  /** The system's file dialogs cannot be driven, so the next ones answer with these paths. */
  async answerDialogsWith(...paths: string[]): Promise<void> {
    await this.electron.evaluate(({ dialog }, filePaths) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths });
      dialog.showSaveDialog = async () => ({ canceled: false, filePath: filePaths[0] ?? '' });
    }, paths);
  }

  async chooseFromMenu(id: MenuCommand): Promise<void> {
    await this.electron.evaluate(({ Menu }, item) => Menu.getApplicationMenu()?.getMenuItemById(item)?.click(), id);
  }

  write(name: string, content: string | Uint8Array): string {
    const path = join(this.folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return path;
  }
}

/** `other` is a second studio, on another workspace, which the test launches when it needs it. */
export const test = base.extend<{ app: DesktopApp; other: DesktopApp }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  async app({}, use) {
    const app = new DesktopApp();
    await app.launch();
    await use(app);
    await app.dispose();
  },
  // biome-ignore lint/correctness/noEmptyPattern: as above
  async other({}, use) {
    const app = new DesktopApp();
    await use(app);
    await app.dispose();
  },
});
