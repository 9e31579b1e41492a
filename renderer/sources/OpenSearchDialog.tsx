import { nameTokenVariable } from '#shared/live-sources.ts';
import type { ListedOpenSearchSource } from '#shared/opensearch-sources.ts';
import { countOf } from '#shared/wording.ts';
import { studio } from '../connection/studio.ts';
import { notify, runTask, showError } from '../ui/activity.ts';
import { Field } from '../ui/Field.tsx';
import { useFields } from '../ui/Form.tsx';
import { FormDialog } from '../ui/FormDialog.tsx';

interface OpenSearchDialogProps {
  source?: ListedOpenSearchSource;
  /** The stored source that is to go into the index. */
  moved?: string;
  onClose(): void;
}

export function OpenSearchDialog({ source, moved, onClose }: OpenSearchDialogProps) {
  const [{ password, ...fields }, bind] = useFields({
    name: source?.name ?? moved ?? '',
    nodes: source?.nodes.join(' ') ?? '',
    index: source?.index ?? '',
    shards: String(source?.shards ?? 3),
    replicas: String(source?.replicas ?? 1),
    user: source?.user ?? '',
    authority: source?.authority ?? '',
    password: '',
  });

  async function save(): Promise<void> {
    const { documents, problem, ...kept } = source ?? {};
    const to = {
      ...kept,
      ...fields,
      kind: 'opensearch' as const,
      nodes: fields.nodes.split(/[\s,]+/).filter(Boolean),
      user: fields.user || undefined,
      authority: fields.authority || undefined,
    };
    if (password) await studio.call('sources.setToken', { name: to.name, url: to.nodes[0], token: password });
    if (!moved) {
      await studio.call('definitions.put', { text: JSON.stringify(to, null, 2) });
      return;
    }
    // Not awaited, as the dialog would stand in front of the progress and its Cancel button.
    runTask(`Moving ${moved}`, (options) => studio.call('sources.move', { to }, options)).then(
      (outcome) => notify(`Moved ${countOf(outcome.documents, 'document')}.`),
      showError,
    );
  }

  return (
    <FormDialog
      title={moved ? `Move ${moved} to OpenSearch` : (source?.name ?? 'Add an OpenSearch index')}
      action={moved ? 'Move' : 'Save'}
      isReady={[fields.name, fields.nodes, fields.index].every((field) => field.trim())}
      onSubmit={save}
      onClose={onClose}
    >
      <p className="muted">
        {moved
          ? 'Its ratings stay. It is searched here until the index holds every document.'
          : 'What you import under this name goes into the index. To search an index that is already filled, map its fields under Settings.'}
      </p>
      <div className="fields">
        <Field label="Name">
          <input {...bind('name')} disabled={Boolean(source ?? moved)} data-autofocus />
        </Field>
        <Field label="Index">
          <input {...bind('index')} placeholder="support-tickets" />
        </Field>
      </div>
      <Field label="Addresses of the nodes">
        <input {...bind('nodes')} placeholder="https://one.example:9200 https://two.example:9200" />
      </Field>
      {!source && (
        <div className="fields">
          <Field label="Shards">
            <input {...bind('shards')} type="number" min={1} />
          </Field>
          <Field label="Replicas">
            <input {...bind('replicas')} type="number" min={0} />
          </Field>
        </div>
      )}
      <div className="fields">
        <Field label="User">
          <input {...bind('user')} autoComplete="off" />
        </Field>
        <Field label="Password" hint={`Kept in the key store. Or set ${nameTokenVariable(fields.name || 'NAME')}.`}>
          <input {...bind('password')} type="password" autoComplete="off" />
        </Field>
      </div>
      <Field label="A private authority’s certificate">
        <textarea {...bind('authority')} rows={2} placeholder="-----BEGIN CERTIFICATE-----" />
      </Field>
    </FormDialog>
  );
}
