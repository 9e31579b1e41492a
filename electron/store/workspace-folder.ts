import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { posix, win32 } from 'node:path';

export interface SystemFacts {
  platform: NodeJS.Platform;
  env: Record<string, string | undefined>;
  home: string;
  exists(path: string): boolean;
}

const BELOW_APP_DATA = ['Support Studio', 'workspace'];

/** A roaming profile is copied between computers or lies on a share. It serves only if the workspace is there already. */
function chooseOnWindows({ env, home, exists }: SystemFacts): string {
  const local = win32.join(env.LOCALAPPDATA || win32.join(home, 'AppData', 'Local'), ...BELOW_APP_DATA);
  const roaming = win32.join(env.APPDATA || win32.join(home, 'AppData', 'Roaming'), ...BELOW_APP_DATA);
  // Also when the database is missing, so that its attachments and backups are not left behind unnoticed.
  const holdsWorkspace = (folder: string) =>
    ['studio.db', 'attachments'].some((name) => exists(win32.join(folder, name)));
  return holdsWorkspace(roaming) && !holdsWorkspace(local) ? roaming : local;
}

export function chooseWorkspaceFolder(facts: SystemFacts): string {
  const { platform, env, home } = facts;
  if (env.SUPPORT_STUDIO_WORKSPACE) return env.SUPPORT_STUDIO_WORKSPACE;
  if (platform === 'win32') return chooseOnWindows(facts);
  if (platform === 'darwin') return posix.join(home, 'Library', 'Application Support', ...BELOW_APP_DATA);
  return posix.join(env.XDG_CONFIG_HOME || posix.join(home, '.config'), ...BELOW_APP_DATA);
}

/** Worked out here, as the command line has no Electron to ask. */
export const defaultWorkspaceFolder = (): string =>
  chooseWorkspaceFolder({ platform: process.platform, env: process.env, home: homedir(), exists: existsSync });
