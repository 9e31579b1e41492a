import { Plus } from 'lucide-react';
import { useState } from 'react';
import type { FileGrant } from '#shared/bridge.ts';
import { formatCount } from '#shared/wording.ts';
import { studio } from '../connection/studio.ts';
import { useOperation } from '../connection/useOperation.ts';
import { Button } from '../ui/Button.tsx';
import { formatDay } from '../ui/dates.ts';
import { Field } from '../ui/Field.tsx';
import { FileField } from '../ui/FileField.tsx';
import { FormDialog } from '../ui/FormDialog.tsx';
import { ListSection } from '../ui/ListSection.tsx';
import { Select } from '../ui/Select.tsx';
import { Table } from '../ui/Table.tsx';

const formatDeadline = (time: string, past: string): string =>
  Date.parse(time) < Date.now() ? `${formatDay(time)} (${past})` : formatDay(time);

function TrustDialog({ onClose }: { onClose(): void }) {
  const users = useOperation('users.list', {}).value ?? [];
  const [file, setFile] = useState<FileGrant>();
  const [user, setUser] = useState('');
  return (
    <FormDialog
      title="Trust a certificate"
      action="Trust"
      isReady={file !== undefined}
      onSubmit={() => studio.call('trust.add', { paths: [file?.token ?? ''], user: user || undefined })}
      onClose={onClose}
    >
      <FileField label="Certificate" file={file} onChange={setFile} />
      <Field
        label="Logs in as"
        hint="An authority’s user also stands for every certificate below it that has none of its own."
      >
        <Select<string>
          value={user}
          labels={{ '': 'Nobody', ...Object.fromEntries(users.map(({ name }) => [name, name])) }}
          onChange={setUser}
        />
      </Field>
    </FormDialog>
  );
}

function TrustedCertificates() {
  const certificates = useOperation('trust.list', {});
  const [isAdding, setIsAdding] = useState(false);
  return (
    <>
      <ListSection
        title="Trusted certificates"
        hint="For a hub that asks its clients for one. A change holds at once."
        tools={
          <Button icon={Plus} onClick={() => setIsAdding(true)}>
            Trust a certificate…
          </Button>
        }
        answer={certificates}
        empty="None yet. Add the authority first, then the certificates that stand for users."
      >
        {(rows) => (
          <Table
            label="Trusted certificates"
            rows={rows}
            keyOf={({ fingerprint }) => fingerprint}
            columns={[
              {
                heading: 'Subject',
                className: 'wrap',
                cell: ({ subject, isAuthority, fingerprint }) => (
                  <>
                    {subject}
                    <p className="muted small" title={fingerprint}>
                      {isAuthority && 'Authority · '}
                      {fingerprint.slice(0, 16)}
                    </p>
                  </>
                ),
              },
              { heading: 'Issuer', className: 'wrap', cell: ({ issuer }) => issuer },
              { heading: 'Logs in as', cell: ({ user }) => user ?? '–' },
              { heading: 'Expires', className: 'tight', cell: ({ expires }) => formatDeadline(expires, 'expired') },
            ]}
            menu={{
              nameOf: ({ subject }) => subject,
              itemsOf: ({ fingerprint: id }) => [
                {
                  label: 'Stop trusting it',
                  onSelect: () => studio.call('trust.remove', { id }),
                },
              ],
            }}
          />
        )}
      </ListSection>
      {isAdding && <TrustDialog onClose={() => setIsAdding(false)} />}
    </>
  );
}

function RevocationLists() {
  const lists = useOperation('crl.list', {});
  async function add(): Promise<void> {
    const paths = (await studio.chooseFiles(false)).map(({ token }) => token);
    if (paths.length) await studio.call('crl.add', { paths });
  }
  return (
    <ListSection
      title="Revocation lists"
      hint="A list replaces its authority’s earlier one, and is honoured until you remove it."
      tools={
        <Button icon={Plus} onClick={add}>
          Add a list…
        </Button>
      }
      answer={lists}
      empty="None yet."
    >
      {(rows) => (
        <Table
          label="Revocation lists"
          rows={rows}
          keyOf={({ id }) => id}
          columns={[
            { heading: 'Issuer', className: 'wrap', cell: ({ issuer }) => issuer },
            { heading: 'Issued', cell: ({ issued }) => formatDay(issued) },
            { heading: 'Next one due', cell: ({ due }) => (due ? formatDeadline(due, 'overdue') : '–') },
            { heading: 'Revoked', className: 'number', cell: ({ revoked }) => formatCount(revoked) },
          ]}
          menu={{
            nameOf: ({ issuer }) => `the list of ${issuer}`,
            itemsOf: ({ id }) => [{ label: 'Remove', onSelect: () => studio.call('crl.remove', { id }) }],
          }}
        />
      )}
    </ListSection>
  );
}

export function Certificates() {
  return (
    <>
      <TrustedCertificates />
      <RevocationLists />
    </>
  );
}
