import { Paperclip, RefreshCw } from 'lucide-react';
import { useState } from 'react';
import { isDocument } from '#shared/containers.ts';
import type { AttachmentReport } from '#shared/incident-model.ts';
import { type Incident, listWithin, type StoredAttachment } from '#shared/incidents.ts';
import { countOf, formatBytes, formatCount, sentenceCase } from '#shared/wording.ts';
import { studio } from '../connection/studio.ts';
import { useOperation } from '../connection/useOperation.ts';
import { notify, runTask } from '../ui/activity.ts';
import { Button } from '../ui/Button.tsx';
import { Table } from '../ui/Table.tsx';
import { AddAttachments } from './AddAttachments.tsx';
import { RereadDialog } from './RereadDialog.tsx';
import { saveCopy, viewAttachment } from './viewer.ts';

const STATUS_LABELS: Record<AttachmentReport['status'], string> = {
  parsed: 'Read',
  partial: 'Partly read',
  unrecognized: 'Not recognised',
  failed: 'Could not be read',
};

async function remove(incidentId: string, { id, name }: StoredAttachment): Promise<void> {
  const change = (operation: 'attachments.delete' | 'attachments.restore') =>
    runTask('Updating the model', () => studio.call(operation, { incidentId, attachmentId: id }));
  await change('attachments.delete');
  notify(`${name} was removed.`, { undo: () => change('attachments.restore') });
}

function toggleBaseline(
  { id: incidentId, attachments }: Incident,
  { name, isBaseline }: StoredAttachment,
): Promise<unknown> {
  const attachmentIds = listWithin(attachments, name).map(({ id }) => id);
  return runTask('Updating the model', () =>
    studio.call('attachments.setBaseline', { incidentId, attachmentIds, isBaseline: !isBaseline }),
  );
}

const analyseAgain = (incidentId: string): Promise<void> =>
  runTask('Analysing again', async (options) => {
    const { read, failures } = await studio.call('attachments.rereadAll', { incidentId }, options);
    const [first] = failures;
    const analysed = `Analysed ${countOf(read, 'attachment')} again.`;
    if (!first) return notify(analysed);
    const kept = `${formatCount(failures.length)} could not be read, and stayed as before.`;
    notify(`${analysed} ${kept} ${first.name}: ${first.reason}`, { isLasting: true });
  });

export function AttachmentTable({ incident }: { incident: Incident }) {
  const providers = useOperation('context.providers', {}).value ?? [];
  const [rereading, setRereading] = useState<StoredAttachment>();
  return (
    <section className="stack" aria-label="Attachments">
      <div className="row">
        <h2 className="grow">Attachments</h2>
        {incident.attachments.length > 0 && (
          <Button icon={RefreshCw} onClick={() => analyseAgain(incident.id)}>
            Analyse again
          </Button>
        )}
        <AddAttachments incidentId={incident.id}>
          <Button icon={Paperclip}>Add</Button>
        </AddAttachments>
      </div>
      {incident.attachments.length === 0 ? (
        <p className="muted">None yet. Drop files or folders anywhere in the window.</p>
      ) : (
        <Table
          label="Attachments"
          rows={incident.attachments}
          keyOf={({ id }) => id}
          columns={[
            {
              heading: 'Name',
              cell: ({ name, isBaseline }) => (
                <>
                  <Button variant="link" onClick={() => viewAttachment(incident, name)}>
                    {name}
                  </Button>
                  {isBaseline && <p className="muted small">Baseline: what also occurs here sinks</p>}
                </>
              ),
            },
            {
              heading: 'Format',
              cell: ({ provider }) =>
                providers.find(({ name }) => name === provider)?.label ?? sentenceCase(provider ?? '–'),
            },
            {
              heading: 'Result',
              cell: ({ status, message }) => (
                <>
                  {STATUS_LABELS[status]}
                  {message && <p className="muted small wrap">{message}</p>}
                </>
              ),
            },
            { heading: 'Records', className: 'number', cell: ({ records }) => formatCount(records) },
            { heading: 'Size', className: 'number', cell: ({ bytes }) => formatBytes(bytes) },
          ]}
          menu={{
            nameOf: ({ name }) => name,
            itemsOf: (attachment) => [
              { label: 'Save a copy…', onSelect: () => saveCopy(incident.id, attachment) },
              ...(isDocument(attachment)
                ? []
                : [{ label: 'Read again as…', onSelect: () => setRereading(attachment) }]),
              {
                label: attachment.isBaseline ? 'Not a baseline' : 'Mark as a baseline',
                onSelect: () => toggleBaseline(incident, attachment),
              },
              { label: 'Remove', onSelect: () => remove(incident.id, attachment) },
            ],
          }}
        />
      )}
      {rereading && (
        <RereadDialog
          incidentId={incident.id}
          attachment={rereading}
          providers={providers}
          onClose={() => setRereading(undefined)}
        />
      )}
    </section>
  );
}
