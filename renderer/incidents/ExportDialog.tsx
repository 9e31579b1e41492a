import { useState } from 'react';
import type { Progress } from '#shared/contract.ts';
import { type ExportReview, REDACTION_LABELS, type RedactionRule } from '#shared/redaction.ts';
import { countOf, formatCount, shorten } from '#shared/wording.ts';
import { studio } from '../connection/studio.ts';
import { showError } from '../ui/activity.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { Pending } from '../ui/states.tsx';
import { Table } from '../ui/Table.tsx';
import { usePaged } from '../ui/usePaged.tsx';
import { exportBundle, exportReport } from './exports.ts';
import { RememberedRules } from './RememberedRules.tsx';
import './export-review.css';
import { useOperation } from '../connection/useOperation.ts';

const SUSPECTS_PER_PAGE = 8;

/** A review reads every attachment, so it is cancelled when the dialog closes or another is asked for. */
function useReview(incidentId: string, isBundle: boolean) {
  const [progress, setProgress] = useState<Progress>();
  const input = { incidentId, isBundle };
  const fetch = (signal: AbortSignal) => studio.call('exports.review', input, { signal, onProgress: setProgress });
  const { value, error, isFetching, reload } = useOperation('exports.review', input, {
    fetch,
    isSlow: true,
    ignoresOthers: true,
  });
  // A review that could not be repeated may not show what would be saved now.
  const review = error ? undefined : value;
  return { review, error, progress, isCurrent: review !== undefined && !isFetching, reload };
}

function Replaced({ replaced }: ExportReview) {
  return (
    <section className="stack" aria-label="Replaced">
      <h3>Replaced</h3>
      {replaced.length === 0 ? (
        <p className="muted">Nothing was found to replace.</p>
      ) : (
        <Table
          label="Replaced, by kind"
          rows={replaced}
          keyOf={({ kind }) => kind}
          columns={[
            { heading: 'Kind', className: 'export-label', cell: ({ kind }) => REDACTION_LABELS[kind] },
            { heading: 'Places', className: 'tight', cell: ({ count }) => formatCount(count) },
            {
              heading: 'As it will read',
              className: 'export-excerpt',
              cell: ({ examples }) => examples.map((example) => <div key={example}>{example}</div>),
            },
          ]}
        />
      )}
    </section>
  );
}

function Suspects({ review, onRedact }: { review: ExportReview; onRedact(text: string): void }) {
  const { suspects, moreSuspects } = review;
  const { shown, more } = usePaged(suspects, SUSPECTS_PER_PAGE);
  return (
    <section className="stack" aria-label="Left in">
      <h3>Left in, but looks random</h3>
      {suspects.length === 0 ? (
        <p className="muted">No random-looking string is left.</p>
      ) : (
        <Table
          label="Random-looking strings"
          rows={shown}
          keyOf={({ text }) => text}
          columns={[
            {
              heading: 'String',
              className: 'export-excerpt',
              cell: ({ before, text }) => (
                <>
                  <span className="muted">{before}</span>
                  <b>{shorten(text, 80)}</b>
                </>
              ),
            },
            { heading: 'First in', className: 'export-label wrap', cell: ({ file }) => file },
            { heading: 'Places', className: 'tight', cell: ({ count }) => formatCount(count) },
          ]}
          actions={({ text }) => (
            <Button aria-label={`Redact ${shorten(text, 80)}`} onClick={() => onRedact(text)}>
              Redact
            </Button>
          )}
        />
      )}
      {more}
      {moreSuspects > 0 && (
        <p className="muted">Not listed: {formatCount(moreSuspects)} more. A pattern can cover many at once.</p>
      )}
    </section>
  );
}

/** No detector is complete, so an export starts with a look at what it replaces and what it leaves. */
export function ExportDialog({
  incidentId,
  isBundle,
  onClose,
}: {
  incidentId: string;
  isBundle: boolean;
  onClose(): void;
}) {
  const { review, error, progress, isCurrent, reload } = useReview(incidentId, isBundle);
  const noun = isBundle ? 'bundle' : 'report';
  const remember = (rule: RedactionRule) => studio.call('exports.remember', { rule });
  const forget = (rule: RedactionRule) => studio.call('exports.forget', { rule }).catch(showError);
  function save(): void {
    onClose();
    const exportIncident = isBundle ? exportBundle : exportReport;
    exportIncident(incidentId).catch(showError);
  }

  return (
    <Dialog title={`Review the redacted ${noun}`} size="large" onClose={onClose}>
      {review ? (
        <div className="dialog-body export-review" aria-busy={!isCurrent}>
          <div className="stack">
            <Suspects review={review} onRedact={(text) => remember({ kind: 'word', text }).catch(showError)} />
            <RememberedRules rules={review.rules} onRemember={remember} onForget={forget} />
            {review.leftOut.length > 0 && (
              <section className="stack" aria-label="Left out">
                <h3>Left out</h3>
                <p className="wrap">
                  {countOf(review.leftOut.length, 'attachment')} cannot be redacted:{' '}
                  {shorten(review.leftOut.join(', '), 600)}
                </p>
              </section>
            )}
          </div>
          <Replaced {...review} />
        </div>
      ) : (
        <Pending error={error} reload={reload} />
      )}
      <footer className="dialog-footer">
        <p className="grow truncate small muted" role="status">
          {isCurrent || error
            ? 'Business data and the names of other people stay, unless you add them.'
            : (progress?.label ?? 'Reading…')}
        </p>
        <Button variant="primary" disabled={!isCurrent} onClick={save}>
          Save the {noun}…
        </Button>
      </footer>
    </Dialog>
  );
}
