import { app, dialog } from 'electron';
import { reportError } from '#shared/errors.ts';
import { BACKUP_EXTENSION } from '#shared/operations/upkeep.ts';
import { restoreWorkspace } from '../maintenance/restore.ts';

/** Runs `open` until it works. While the workspace is what stands in the way, offers to restore a backup. */
export async function withRecovery<Result>(
  workspace: string,
  open: () => Promise<Result>,
): Promise<Result | undefined> {
  for (let attempt = open; ; ) {
    try {
      return await attempt();
    } catch (error) {
      const { code, message: detail } = reportError(error);
      if (code !== 'workspace' && code !== 'bad-input') throw error;
      await app.whenReady();
      const buttons = ['Quit', 'Restore a backup…'];
      const { response } = await dialog.showMessageBox({
        type: 'error',
        message: 'Support Studio cannot start',
        detail,
        buttons,
        cancelId: 0,
      });
      if (response === 0) return undefined;
      const filters = [{ name: 'Backups', extensions: [BACKUP_EXTENSION.slice(1)] }];
      const [backup] = (await dialog.showOpenDialog({ filters })).filePaths;
      attempt = backup ? () => restoreWorkspace(workspace, backup).then(open) : open;
    }
  }
}
