import { useState } from 'react';
import { DOCUMENT_TYPE_LABELS } from '#shared/documents.ts';
import { type LiveSource, nameTokenVariable } from '#shared/live-sources.ts';
import { studio } from '../connection/studio.ts';
import { Field } from '../ui/Field.tsx';
import { FormDialog } from '../ui/FormDialog.tsx';
import { Select } from '../ui/Select.tsx';

export const ADAPTER_LABELS: Record<LiveSource['adapter'], string> = {
  'jira-cloud': 'Jira Cloud',
  'jira-data-center': 'Jira Data Center',
  github: 'GitHub issues',
  http: 'HTTP JSON search',
};

/** A source of any other kind is written as a definition. */
const { http: _, ...FORM_ADAPTERS } = ADAPTER_LABELS;

export function LiveSourceDialog({ source, onClose }: { source?: LiveSource; onClose(): void }) {
  const [draft, setDraft] = useState({
    kind: 'live-source',
    name: '',
    adapter: 'jira-cloud',
    url: '',
    scope: '',
    user: '',
    type: 'incident',
    ...source,
  });
  const [token, setToken] = useState('');
  const bind = (key: 'name' | 'url' | 'scope' | 'user') => ({
    value: draft[key] ?? '',
    onChange: ({ target }: { target: { value: string } }) => setDraft({ ...draft, [key]: target.value }),
  });
  const isGitHub = draft.adapter === 'github';

  async function save(): Promise<void> {
    const text = JSON.stringify(draft, (_key, value) => (value === '' ? undefined : value), 2);
    const { name } = await studio.call('definitions.put', { text });
    if (token) await studio.call('sources.setToken', { name, token });
  }

  return (
    <FormDialog
      title={source?.name ?? 'Add a live source'}
      action="Save"
      isReady={draft.name.trim() !== '' && draft.url.trim() !== ''}
      onSubmit={save}
      onClose={onClose}
    >
      <p className="muted">
        A live source is searched where it is. It receives what you type, or a few words of the incident’s subject, and
        the attributes that you require.
      </p>
      {draft.adapter !== 'http' && (
        <>
          <div className="fields">
            <Field label="Name">
              <input {...bind('name')} data-autofocus disabled={source !== undefined} />
            </Field>
            <Field label="System">
              <Select
                value={draft.adapter}
                labels={FORM_ADAPTERS as Record<string, string>}
                onChange={(adapter) =>
                  setDraft({
                    ...draft,
                    adapter,
                    url: draft.url || (adapter === 'github' ? 'https://api.github.com' : ''),
                  })
                }
              />
            </Field>
          </div>
          <Field label="Address">
            <input {...bind('url')} placeholder="https://" />
          </Field>
          <Field label={isGitHub ? 'Search within' : 'Search within (JQL, optional)'}>
            <input {...bind('scope')} placeholder={isGitHub ? 'repo:owner/name' : 'project = OPS'} />
          </Field>
          <div className="fields">
            <Field label="Its documents are">
              <Select
                value={draft.type}
                labels={DOCUMENT_TYPE_LABELS as Record<string, string>}
                onChange={(type) => setDraft({ ...draft, type })}
              />
            </Field>
            {draft.adapter === 'jira-cloud' && (
              <Field label="Account’s mail address">
                <input {...bind('user')} />
              </Field>
            )}
          </div>
        </>
      )}
      <Field
        label="Token"
        hint={`Kept in the system’s key store. Or leave it empty and set ${nameTokenVariable(draft.name || 'NAME')}.`}
      >
        <input type="password" autoComplete="off" value={token} onChange={({ target }) => setToken(target.value)} />
      </Field>
    </FormDialog>
  );
}
