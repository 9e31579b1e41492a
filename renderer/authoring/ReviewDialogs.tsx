import { useState } from 'react';
import { type Draft, PUBLISHED_STATUSES, type PublishedStatus } from '#shared/authoring.ts';
import { DOCUMENT_STATUS_LABELS } from '#shared/documents.ts';
import { studio } from '../connection/studio.ts';
import { Check } from '../ui/Check.tsx';
import { Field } from '../ui/Field.tsx';
import { FormDialog } from '../ui/FormDialog.tsx';
import { DisclosureConfirmation } from './Disclosures.tsx';
import { Remarks } from './DraftSide.tsx';
import type { DraftSession } from './useDraft.ts';

interface ReviewProps {
  draft: Draft;
  session: DraftSession;
  onClose(): void;
}

const READERS: Record<PublishedStatus, string> = {
  internal: 'Only engineers find it.',
  released: 'Customers find it too.',
};

/** Submits the draft or, if it is in review, approves it. Both need the same checks. */
export function SubmitOrApproveDialog({
  draft: { id, type, requested, status: present },
  session: { check, step },
  onClose,
}: ReviewProps) {
  const [status, setStatus] = useState<PublishedStatus>(
    requested ?? (type === 'case' || present === 'internal' ? 'internal' : 'released'),
  );
  const [confirmed, setConfirmed] = useState(false);
  if (!check) return null;
  const disclosures = status === 'released' ? check.disclosures : [];
  const pass = () =>
    requested
      ? studio.call('authoring.approve', { id, confirmed })
      : studio.call('authoring.submit', { id, status, confirmed });
  return (
    <FormDialog
      title={requested ? `Approve ${id}` : `Submit ${id} for review`}
      action={requested ? 'Approve and publish' : 'Submit'}
      isReady={check.gaps.length === 0 && (disclosures.length === 0 || confirmed)}
      onSubmit={() => step(pass)}
      onClose={onClose}
    >
      {requested ? (
        <p>
          It gets the status <span className="strong">{DOCUMENT_STATUS_LABELS[status]}</span>. {READERS[status]}
        </p>
      ) : (
        <fieldset className="plain-list" aria-label="Status to ask for">
          {PUBLISHED_STATUSES.map((choice) => (
            <Check key={choice} group="status" checked={choice === status} onChange={() => setStatus(choice)}>
              <span className="strong">{DOCUMENT_STATUS_LABELS[choice]}</span>{' '}
              <span className="muted">{READERS[choice]}</span>
            </Check>
          ))}
        </fieldset>
      )}
      {check.gaps.length + check.duplicates.length > 0 && <Remarks check={check} />}
      <DisclosureConfirmation disclosures={disclosures} isConfirmed={confirmed} onChange={setConfirmed} />
    </FormDialog>
  );
}

export function SendBackDialog({ draft: { id }, session, onClose }: ReviewProps) {
  const [remark, setRemark] = useState('');
  return (
    <FormDialog
      title={`Send ${id} back`}
      action="Send back"
      onSubmit={() => session.step(() => studio.call('authoring.sendBack', { id, remark }))}
      onClose={onClose}
    >
      <Field label="What should the author change?">
        <textarea
          data-autofocus
          rows={3}
          maxLength={10_000}
          value={remark}
          onChange={({ target }) => setRemark(target.value)}
        />
      </Field>
    </FormDialog>
  );
}
