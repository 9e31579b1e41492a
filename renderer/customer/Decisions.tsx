import { Download } from 'lucide-react';
import { useState } from 'react';
import type { CustomerIncident, Decision } from '#shared/customers.ts';
import { isAllowed, SIMPLE_ACTIONS } from '#shared/life-cycle.ts';
import { LIMITS } from '#shared/limits.ts';
import { studio } from '../connection/studio.ts';
import { compose } from '../exchange/conversation.ts';
import { saveIncidentFile } from '../hand-over/files.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { Field } from '../ui/Field.tsx';
import { FormDialog } from '../ui/FormDialog.tsx';
import { referToIncident } from './key-user-incident.ts';

const BY_FILE = 'If the vendor does not share this workspace, save the incident as a file afterwards and send that.';

/** In the order of their buttons. */
const WORDING: Record<Decision, { label: string; question: string; hint?: string; isMain?: boolean }> = {
  comment: { label: 'Comment', question: 'What should the vendor know?', hint: BY_FILE },
  close: { label: 'We solved it', question: 'What solved it?' },
  reject: { label: 'Reject', question: 'What still goes wrong?', hint: BY_FILE },
  accept: { label: 'Accept', question: 'Anything to add?', isMain: true },
  forward: { label: 'Forward to the vendor', question: 'What have you tried?', hint: BY_FILE, isMain: true },
};

function DecisionDialog({
  incidentId,
  decision,
  onClose,
}: {
  incidentId: string;
  decision: Decision;
  onClose(): void;
}) {
  const [comment, setComment] = useState('');
  const { label, question, hint } = WORDING[decision];
  const { needsComment } = SIMPLE_ACTIONS[decision];
  const decide = () => studio.call('customer.decide', { ...referToIncident(incidentId), decision, comment });
  return (
    <FormDialog
      title={`${label}: ${incidentId}`}
      action={label}
      isReady={!needsComment || comment.trim() !== ''}
      onSubmit={decide}
      onClose={onClose}
    >
      <Field label={needsComment ? question : `${question} (optional)`} hint={hint}>
        <textarea
          data-autofocus
          rows={4}
          maxLength={LIMITS.messageChars}
          value={comment}
          onChange={({ target }) => setComment(target.value)}
        />
      </Field>
    </FormDialog>
  );
}

/** The buttons for the decisions that the incident's status allows. */
export function Decisions({ incident: { id, status } }: { incident: CustomerIncident }) {
  const [open, setOpen] = useState<Decision>();
  const allowed = (Object.keys(WORDING) as Decision[]).filter((decision) => isAllowed({ id, status }, decision));
  return (
    <div className="row identification-actions">
      {status === 'with-key-user' && (
        <Button onClick={() => compose('Service_Request')}>Request service under a contract</Button>
      )}
      {allowed.map((decision) => (
        <Button
          key={decision}
          variant={WORDING[decision].isMain && status !== 'solved' ? 'primary' : undefined}
          onClick={() => setOpen(decision)}
        >
          {WORDING[decision].label}
        </Button>
      ))}
      <IconButton icon={Download} label="Save as a file…" onClick={() => saveIncidentFile(id)} />
      {open && <DecisionDialog incidentId={id} decision={open} onClose={() => setOpen(undefined)} />}
    </div>
  );
}
