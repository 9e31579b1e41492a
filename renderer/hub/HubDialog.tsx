import { RefreshCw } from 'lucide-react';
import { useState } from 'react';
import { describeHubStatus, type HubStatus } from '#shared/replica.ts';
import { ROLE_LABELS } from '#shared/roles.ts';
import { countOf, formatCount } from '#shared/wording.ts';
import { studio } from '../connection/studio.ts';
import { isEngineer, mayCall } from '../connection/viewer.ts';
import { navigate } from '../navigation/navigation.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { formatMoment } from '../ui/dates.ts';
import { FormDialog } from '../ui/FormDialog.tsx';
import { Values } from '../ui/Values.tsx';
import { syncHub, useHubStatus, useIsSyncing } from './hub.ts';
import { JoinDialog } from './JoinDialog.tsx';

function LeaveDialog({ waiting, onClose }: { waiting: number; onClose(): void }) {
  const leave = () => studio.call('hub.leave', { discard: waiting > 0 });
  return (
    <FormDialog
      title="Leave the hub"
      action={waiting ? 'Discard and leave' : 'Leave'}
      onSubmit={leave}
      onClose={onClose}
    >
      <p>The offline copy and the login are removed. The documents under “Written here” stay.</p>
      {waiting > 0 && (
        <p className="strong">The hub will never get {countOf(waiting, 'change')} that it has yet to take.</p>
      )}
    </FormDialog>
  );
}

const MOST_REMARKS = 20;

function listRemarks({ removals, stalled, refused }: HubStatus): string[] {
  const remarks = new Set([
    ...removals.map(({ time, text }) => `${formatMoment(time)}: ${text}`),
    ...stalled.map(({ incidentId, reason }) => `${incidentId} is stalled: ${reason}`),
    ...refused.map(({ what, reason }) => `${what} was refused: ${reason}`),
  ]);
  return [...remarks].slice(0, MOST_REMARKS);
}

export function HubDialog({ onClose }: { onClose(): void }) {
  const status = useHubStatus();
  const isSyncing = useIsSyncing();
  const [step, setStep] = useState<'login' | 'leave'>();

  if (status === undefined) return null;
  // A form stays until it closes itself, although joining or leaving changes the status a moment earlier.
  if (status === null && !step) setStep('login');
  if (step === 'leave') return <LeaveDialog waiting={status?.waiting ?? 0} onClose={onClose} />;
  if (!status || step === 'login') return <JoinDialog onClose={onClose} />;

  const { url, user, synced, documents, problem, needsLogin, conflicts } = status;
  const remarks = listRemarks(status);
  const mayManage = mayCall('hub.leave');
  function showConflicts(): void {
    navigate({ page: 'knowledge', knowledgeTab: 'documents', draftId: null });
    onClose();
  }
  return (
    <Dialog title="Hub" onClose={onClose}>
      <div className="dialog-body">
        <Values
          entries={[
            ['Address', url],
            ['User', [user.name, ROLE_LABELS[user.role], user.customer].filter(Boolean).join(' · ')],
            ['State', isSyncing ? 'Syncing…' : describeHubStatus(status)],
            ['Last in step', synced ? formatMoment(synced) : 'Never'],
            ['Documents in the copy', formatCount(documents)],
          ]}
        />
        {problem && <p className="note wrap">{problem} Your changes wait here.</p>}
        {conflicts > 0 && isEngineer() && (
          <p className="note">
            <span className="grow">Two people edited the same document. Both texts are kept.</span>
            <Button onClick={showConflicts}>Show</Button>
          </p>
        )}
        {remarks.length > 0 && (
          <div className="note">
            <ul className="plain-list grow wrap">
              {remarks.map((remark) => (
                <li key={remark}>{remark}</li>
              ))}
            </ul>
            {mayManage && <Button onClick={() => studio.call('hub.dismissRefused', {})}>Dismiss</Button>}
          </div>
        )}
      </div>
      <footer className="dialog-footer">
        {mayManage && <Button onClick={() => setStep('leave')}>Leave the hub…</Button>}
        <span className="grow" />
        {mayManage && (
          <Button variant={needsLogin ? 'primary' : undefined} onClick={() => setStep('login')}>
            Sign in again…
          </Button>
        )}
        <Button
          variant={needsLogin ? undefined : 'primary'}
          icon={RefreshCw}
          disabled={isSyncing}
          onClick={() => syncHub()}
        >
          Sync now
        </Button>
      </footer>
    </Dialog>
  );
}
