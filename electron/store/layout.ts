import { join } from 'node:path';

/** What a workspace's folder holds. */
export const layoutOf = (folder: string) => ({
  database: join(folder, 'studio.db'),
  attachments: join(folder, 'attachments'),
  backups: join(folder, 'backups'),
  /** A server's uploads and downloads, where a command that erases can reach them. */
  transfers: join(folder, 'transfers'),
  /** Left by whoever meets damage, so that a large database is checked whole before it is opened again. */
  suspicion: join(folder, 'damaged'),
});
