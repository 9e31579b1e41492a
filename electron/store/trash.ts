import type { Workspace } from './workspace.ts';

const KEPT_DAYS = 7;

/** Deleting only marks, so that it can be undone. This removes for good what was marked a week before `now`. */
export async function emptyTrash({ db, originals }: Workspace, now = new Date()): Promise<void> {
  const before = new Date(now.getTime() - KEPT_DAYS * 86_400_000);
  const used = db.write(() => {
    for (const table of ['incidents', 'attachments', 'sources', 'drafts'])
      db.run(`DELETE FROM ${table} WHERE deleted < ?`, before.toISOString());
    db.run('DELETE FROM cim_transactions WHERE started < ?', before.toISOString());
    return db.all<{ sha256: string }>(
      `SELECT sha256 FROM attachments UNION SELECT file.value ->> 'sha256'
       FROM transactions, json_each(content, '$.attachments') AS file WHERE NOT ifnull(status, 0)`,
    );
  });
  await originals.removeUnused(new Set(used.map(({ sha256 }) => sha256)), before);
}
