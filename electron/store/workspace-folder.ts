import { homedir } from 'node:os';
import { join } from 'node:path';

/** Inside the folder that Electron gives the app, worked out here because the command line has no Electron. */
export function defaultWorkspaceFolder(): string {
  if (process.env.SUPPORT_STUDIO_WORKSPACE) return process.env.SUPPORT_STUDIO_WORKSPACE;
  const byPlatform: Partial<Record<NodeJS.Platform, string>> = {
    win32: process.env.APPDATA ?? join(homedir(), 'AppData', 'Roaming'),
    darwin: join(homedir(), 'Library', 'Application Support'),
  };
  const appData = byPlatform[process.platform] ?? (process.env.XDG_CONFIG_HOME || join(homedir(), '.config'));
  return join(appData, 'Support Studio', 'workspace');
}
