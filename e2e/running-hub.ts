import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { InputOf, OperationName, OutputOf } from '#shared/contract.ts';
import { commandFor, type DesktopApp, test as desktopTest, PASSWORD, runOn } from './desktop-app.ts';

/** `support-studio serve` on a workspace of its own, whose administrator is called `lead`. */
export class RunningHub {
  readonly folder = mkdtempSync(join(tmpdir(), 'studio-e2e-'));
  url = '';
  private child?: ChildProcess;

  readonly workspace = join(this.folder, 'workspace');

  run(...args: string[]): void {
    runOn(this.workspace, ...args);
  }

  /** On the same port as before. */
  async start(): Promise<void> {
    const port = this.url ? new URL(this.url).port : '0';
    const child = spawn(process.execPath, commandFor(this.workspace, 'serve', '--port', port), {
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    this.child = child;
    this.url = JSON.parse((await once(createInterface(child.stdout), 'line'))[0]).address;
  }

  async stop(): Promise<void> {
    const { child } = this;
    this.child = undefined;
    if (child?.kill()) await once(child, 'exit');
  }

  async call<Name extends OperationName>(name: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
    const headers = { authorization: `Basic ${btoa(`lead:${PASSWORD}`)}` };
    const { value, error } = await (
      await fetch(`${this.url}api/v1/${name}`, { method: 'POST', headers, body: JSON.stringify(input) })
    ).json();
    if (error) throw new Error(error.message);
    return value;
  }

  async fillJoinDialog({ studio }: DesktopApp, user: string, password = PASSWORD): Promise<void> {
    await studio.dialog.getByLabel('Address').fill(this.url);
    await studio.dialog.getByLabel('User name').fill(user);
    await studio.dialog.getByLabel('Password').fill(password);
  }
}

export const test = desktopTest.extend<{ hub: RunningHub }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  async hub({}, use) {
    const hub = new RunningHub();
    hub.run('user', 'add', 'lead', '--admin');
    await hub.start();
    await use(hub);
    await hub.stop();
    rmSync(hub.folder, { recursive: true });
  },
});
