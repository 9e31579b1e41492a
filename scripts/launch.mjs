import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { inProject } from './project.mjs';

const DOWNLOAD_TIMEOUT_MS = 10 * 60_000;

/** @returns {{ electron: string } | { obstacle: string }} */
export function findElectron() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    return { obstacle: 'There is no display' };
  }
  // In a process of its own, as the package downloads its binary when first loaded and is noisy if that fails.
  const { stdout } = spawnSync(process.execPath, ['--print', "require('electron')"], {
    cwd: inProject(),
    encoding: 'utf8',
    timeout: DOWNLOAD_TIMEOUT_MS,
  });
  const electron = stdout.trim().split('\n').at(-1) ?? '';
  return existsSync(electron) ? { electron } : { obstacle: "Electron's binary could not be downloaded" };
}

/**
 * @param {string} electron
 * @param {Record<string, string>} env
 */
export function openDesktop(electron, env = {}) {
  // Chromium will not start its sandbox as root.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  // Terminals inside Electron editors set this, and it would turn Electron into plain Node.
  const { ELECTRON_RUN_AS_NODE: _, ...inherited } = process.env;
  return spawn(electron, [...flags, inProject()], { stdio: 'inherit', env: { ...inherited, ...env } });
}

/**
 * @param {string[]} args
 * @param {'inherit' | 'pipe'} stdout
 */
export const openServer = (args = [], stdout = 'inherit') =>
  spawn(process.execPath, [inProject('dist/cli.cjs'), 'serve', ...args], { stdio: ['ignore', stdout, 'inherit'] });

/** @param {string} obstacle */
export const explainFallback = (obstacle) =>
  console.log(`${obstacle}, so the studio is served to your browser instead.`);
