import { useState } from 'react';
import type { StoredAttachment } from '#shared/incidents.ts';
import { studio } from '../connection/studio.ts';
import { changeAttachments } from '../incidents/open-incident.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { ENCODING_LABELS } from '../ui/encodings.ts';
import { Field } from '../ui/Field.tsx';
import { Select } from '../ui/Select.tsx';

interface RereadDialogProps {
  incidentId: string;
  attachment: StoredAttachment;
  providers: { name: string; label: string }[];
  onClose(): void;
}

export function RereadDialog({ incidentId, attachment, providers, onClose }: RereadDialogProps) {
  const [provider, setProvider] = useState('');
  const [encoding, setEncoding] = useState('');
  const providerLabels: Record<string, string> = {
    '': 'Detect',
    ...Object.fromEntries(providers.map(({ name, label }) => [name, label])),
  };

  function reread(): Promise<void> {
    onClose();
    const input = {
      incidentId,
      attachmentId: attachment.id,
      provider: provider || undefined,
      encoding: encoding || undefined,
    };
    return changeAttachments(incidentId, `Reading ${attachment.name}`, (options) =>
      studio.call('attachments.reread', input, options),
    );
  }

  return (
    <Dialog title={`Read ${attachment.name} again`} onClose={onClose}>
      <div className="dialog-body">
        <Field label="Format">
          <Select value={provider} labels={providerLabels} onChange={setProvider} data-autofocus />
        </Field>
        <Field label="Encoding">
          <Select value={encoding} labels={ENCODING_LABELS} onChange={setEncoding} />
        </Field>
      </div>
      <footer className="dialog-footer">
        <Button variant="primary" onClick={reread}>
          Read again
        </Button>
      </footer>
    </Dialog>
  );
}
