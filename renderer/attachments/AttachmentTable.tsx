import { Ellipsis, Paperclip } from 'lucide-react';
import { useState } from 'react';
import type { AttachmentReport } from '#shared/incident-model.ts';
import type { Incident, StoredAttachment } from '#shared/incidents.ts';
import { formatBytes, formatCount, sentenceCase } from '#shared/wording.ts';
import { studio } from '../connection/studio.ts';
import { useAnswer } from '../connection/useAnswer.ts';
import { changeAttachments } from '../incidents/open-incident.ts';
import { notify } from '../ui/activity.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { Menu } from '../ui/Menu.tsx';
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
    changeAttachments(incidentId, 'Updating the model', () => studio.call(operation, { incidentId, attachmentId: id }));
  await change('attachments.delete');
  notify(`${name} was removed.`, { undo: () => change('attachments.restore') });
}

export function AttachmentTable({ incident }: { incident: Incident }) {
  const providers = useAnswer('context.providers', {}).value ?? [];
  const [rereading, setRereading] = useState<StoredAttachment>();
  return (
    <section className="stack" aria-label="Attachments">
      <div className="row">
        <h2 className="grow">Attachments</h2>
        <AddAttachments incidentId={incident.id}>
          <Button icon={Paperclip}>Add</Button>
        </AddAttachments>
      </div>
      {incident.attachments.length === 0 ? (
        <p className="muted">None yet. Drop files or folders anywhere in the window.</p>
      ) : (
        <table className="table">
          <thead>
            <tr>
              <th>Name</th>
              <th>Format</th>
              <th>Result</th>
              <th className="number">Records</th>
              <th className="number">Size</th>
              <td className="tight" />
            </tr>
          </thead>
          <tbody>
            {incident.attachments.map((attachment) => (
              <tr key={attachment.id}>
                <td>
                  <Button variant="link" onClick={() => viewAttachment(incident, attachment.name)}>
                    {attachment.name}
                  </Button>
                </td>
                <td>
                  {providers.find(({ name }) => name === attachment.provider)?.label ??
                    sentenceCase(attachment.provider ?? '–')}
                </td>
                <td>
                  {STATUS_LABELS[attachment.status]}
                  {attachment.message && <p className="muted small wrap">{attachment.message}</p>}
                </td>
                <td className="number">{formatCount(attachment.records)}</td>
                <td className="number">{formatBytes(attachment.bytes)}</td>
                <td>
                  <Menu
                    items={[
                      { label: 'Save a copy…', onSelect: () => saveCopy(incident.id, attachment) },
                      { label: 'Read again as…', onSelect: () => setRereading(attachment) },
                      { label: 'Remove', onSelect: () => remove(incident.id, attachment) },
                    ]}
                  >
                    <IconButton icon={Ellipsis} label={`Actions for ${attachment.name}`} />
                  </Menu>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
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
