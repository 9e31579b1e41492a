import { useState } from 'react';
import type { FileGrant } from '#shared/bridge.ts';
import { studio } from '../connection/studio.ts';
import { viewer } from '../connection/viewer.ts';
import { runTask } from '../ui/activity.ts';
import { Field } from '../ui/Field.tsx';
import { FileField } from '../ui/FileField.tsx';
import { useFields } from '../ui/Form.tsx';
import { FormDialog } from '../ui/FormDialog.tsx';
import { switchViewer } from '../ui/preferences.ts';
import { getHubStatus, syncHub } from './hub.ts';

const FILES = { authority: 'Private authority', certificate: 'Client certificate', key: 'Its private key' };
type FileUse = keyof typeof FILES;

async function copyForFirstTime(): Promise<void> {
  await runTask('Copying from the hub', syncHub);
  const user = getHubStatus()?.user;
  if (user && user.role !== 'engineer' && viewer.role === 'engineer')
    await switchViewer({ role: user.role, customer: user.customer });
}

export function JoinDialog({ onClose }: { onClose(): void }) {
  const [known] = useState(getHubStatus());
  const [{ url, name, secret }, bind] = useFields({ url: known?.url ?? '', name: known?.user.name ?? '', secret: '' });
  const [files, setFiles] = useState<Partial<Record<FileUse, FileGrant>>>({});

  async function join(): Promise<void> {
    const login = name.trim() && secret ? { name, password: secret } : undefined;
    await studio.call('hub.connect', {
      url,
      login,
      token: login ? undefined : secret || undefined,
      files: { authority: files.authority?.token, certificate: files.certificate?.token, key: files.key?.token },
    });
    void copyForFirstTime();
  }

  return (
    <FormDialog
      title={known ? 'Sign in to the hub' : 'Add a hub'}
      action={known ? 'Sign in' : 'Join'}
      isReady={url.trim() !== ''}
      onSubmit={join}
      onClose={onClose}
    >
      <p className="muted">
        The studio keeps an offline copy of what your user may see. It sends the hub your ratings of those documents
        and, if you may write there, all documents that are written here. Your imports stay on this computer, and of
        your incidents it gets only what you send in a conversation.
      </p>
      <Field label="Address">
        <input {...bind('url')} placeholder="https://" data-autofocus />
      </Field>
      <div className="fields">
        <Field label="User name">
          <input {...bind('name')} autoComplete="off" placeholder="None with a token or certificate" />
        </Field>
        <Field label={name.trim() ? 'Password' : 'API token'}>
          <input {...bind('secret')} type="password" autoComplete="off" />
        </Field>
      </div>
      <fieldset className="plain-list stack" aria-label="Certificates">
        {(Object.keys(FILES) as FileUse[]).map((use) => (
          <FileField
            key={use}
            label={FILES[use]}
            file={files[use]}
            onChange={(file) => setFiles({ ...files, [use]: file })}
          />
        ))}
      </fieldset>
    </FormDialog>
  );
}
