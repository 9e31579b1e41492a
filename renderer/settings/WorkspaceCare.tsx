import { type ReactNode, useState } from 'react';
import type { FileGrant } from '#shared/bridge.ts';
import { BACKUP_EXTENSION, describeBackup, describeCheck } from '#shared/operations/upkeep.ts';
import { studio } from '../connection/studio.ts';
import { useOperation } from '../connection/useOperation.ts';
import { mayCall } from '../connection/viewer.ts';
import { notify, runTask } from '../ui/activity.ts';
import { Button } from '../ui/Button.tsx';
import { FormDialog } from '../ui/FormDialog.tsx';
import { DeleteCustomerDialog } from './DeleteCustomerDialog.tsx';

function Task({ title, hint, children }: { title: string; hint: string; children: ReactNode }) {
  return (
    <section className="row" aria-label={title}>
      <div className="grow">
        <h2>{title}</h2>
        <p className="muted wrap">{hint}</p>
      </div>
      {children}
    </section>
  );
}

const backUp = () =>
  studio.saveFile(`Support Studio ${new Date().toISOString().slice(0, 10)}${BACKUP_EXTENSION}`, async (target) => {
    const report = await runTask('Backing up', (options) => studio.call('workspace.backup', { target }, options));
    notify(`Saved ${describeBackup(report)}.`, { isError: report.missing > 0 });
  });

function RestoreDialog({ backup, onClose }: { backup: FileGrant; onClose(): void }) {
  async function restore(): Promise<void> {
    await runTask('Restoring', (options) => studio.call('workspace.restore', { paths: [backup.token] }, options));
    location.reload();
  }
  return (
    <FormDialog title="Restore a backup" action="Restore" onSubmit={restore} onClose={onClose}>
      <p className="wrap">
        All that the workspace holds is replaced by {backup.name}. The workspace as it is now is kept for 30 days, in
        its backups folder.
      </p>
    </FormDialog>
  );
}

function Safety() {
  const { value: workspace } = useOperation('workspace.describe', {});
  const [backup, setBackup] = useState<FileGrant>();
  const [checked, setChecked] = useState<string[]>([]);
  const check = async () =>
    setChecked(describeCheck(await runTask('Checking', (options) => studio.call('workspace.check', {}, options))));
  return (
    <>
      <Task
        title="Backup"
        hint={`One file with all that is in ${workspace?.folder ?? 'the workspace'}. It is not encrypted.`}
      >
        <Button onClick={async () => setBackup((await studio.chooseFiles(false))[0])}>Restore…</Button>
        <Button variant="primary" onClick={backUp}>
          Back up…
        </Button>
      </Task>
      {workspace?.backups.map((folder) => (
        <p key={folder} className="muted small wrap">
          Automatic backup: {folder}
        </p>
      ))}
      <Task title="Check" hint="Reads the database, the search index and every attachment. A damaged index is rebuilt.">
        <Button onClick={check}>Check now</Button>
      </Task>
      {checked.length > 0 && (
        <p className="card wrap" role="status">
          {checked.join('\n')}
        </p>
      )}
      {backup && <RestoreDialog backup={backup} onClose={() => setBackup(undefined)} />}
    </>
  );
}

export function WorkspaceCare() {
  const [dialog, setDialog] = useState<'trash' | 'customer'>();
  const close = () => setDialog(undefined);
  const emptyTrash = () => studio.call('erase.trash', {}).then(() => notify('The trash is empty.'));
  return (
    <div className="page">
      {mayCall('workspace.backup') && <Safety />}
      <Task
        title="Delete for good"
        hint="What you delete waits in the trash for seven days. These remove it now, with its attachments and index entries."
      >
        <Button onClick={() => setDialog('trash')}>Empty the trash…</Button>
        <Button onClick={() => setDialog('customer')}>Delete a customer…</Button>
      </Task>
      {dialog === 'customer' && <DeleteCustomerDialog onClose={close} />}
      {dialog === 'trash' && (
        <FormDialog title="Empty the trash" action="Delete for good" onSubmit={emptyTrash} onClose={close}>
          <p>Deleted incidents, attachments, notes, sources and documents can then no longer be brought back.</p>
        </FormDialog>
      )}
    </div>
  );
}
