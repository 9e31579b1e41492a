import { useState } from 'react';
import type { StoredAttachment } from '#shared/incidents.ts';
import { studio } from '../connection/studio.ts';
import { runTask, showError } from '../ui/activity.ts';
import { ENCODING_LABELS } from '../ui/encodings.ts';
import { Field } from '../ui/Field.tsx';
import { FormDialog } from '../ui/FormDialog.tsx';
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

  function reread(): Promise<unknown> {
    onClose();
    const input = {
      incidentId,
      attachmentId: attachment.id,
      provider: provider || undefined,
      encoding: encoding || undefined,
    };
    return runTask(`Reading ${attachment.name}`, (options) => studio.call('attachments.reread', input, options));
  }

  return (
    <FormDialog
      title={`Read ${attachment.name} again`}
      action="Read again"
      onSubmit={() => reread().catch(showError)}
      onClose={onClose}
    >
      <Field label="Format">
        <Select value={provider} labels={providerLabels} onChange={setProvider} data-autofocus />
      </Field>
      <Field label="Encoding">
        <Select value={encoding} labels={ENCODING_LABELS} onChange={setEncoding} />
      </Field>
    </FormDialog>
  );
}
