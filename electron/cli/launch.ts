import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const DOWNLOAD_TIMEOUT_MS = 10 * 60_000;

/** `root` is the folder of the package. */
export function findElectron(root: string): { electron: string } | { obstacle: string } {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return { obstacle: 'There is no display' };
  // In a process of its own, as the package downloads its binary when first loaded and is noisy if that fails.
  const { stdout } = spawnSync(process.execPath, ['--print', "require('electron')"], {
    cwd: root,
    encoding: 'utf8',
    timeout: DOWNLOAD_TIMEOUT_MS,
  });
  const electron = stdout.trim().split('\n').at(-1) ?? '';
  return existsSync(electron) ? { electron } : { obstacle: "Electron's binary could not be downloaded" };
}

export function openDesktop(
  electron: string,
  root: string,
  env: Record<string, string | undefined>,
  args: string[] = [],
): ChildProcess {
  // Chromium will not start its sandbox as root.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  // Terminals inside Electron editors set this, and it would turn Electron into plain Node.
  const { ELECTRON_RUN_AS_NODE: _, ...inherited } = process.env;
  return spawn(electron, [...flags, root, ...args], { stdio: 'inherit', env: { ...inherited, ...env } });
}

export const describeFallback = (obstacle: string): string =>
  `${obstacle}, so the studio is served to your browser instead.`;
