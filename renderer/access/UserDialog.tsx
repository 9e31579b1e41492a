import { useState } from 'react';
import { SHORTEST_PASSWORD, type User } from '#shared/access.ts';
import { NAMESPACES } from '#shared/cim.ts';
import { SOLVED_INCIDENTS, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { ROLE_LABELS } from '#shared/roles.ts';
import { studio } from '../connection/studio.ts';
import { useSources } from '../sources/sources.ts';
import { Check } from '../ui/Check.tsx';
import { CustomerInput } from '../ui/CustomerInput.tsx';
import { Field } from '../ui/Field.tsx';
import { FormDialog } from '../ui/FormDialog.tsx';
import { Select } from '../ui/Select.tsx';
import { RightsEditor } from './RightsEditor.tsx';

const NEW_USER: User = {
  name: '',
  role: 'engineer',
  customer: '',
  isAdministrator: false,
  isDisabled: false,
  sources: {},
  namespaces: {},
};

export function UserDialog({ edited, onClose }: { edited?: User; onClose(): void }) {
  const [user, setUser] = useState(edited ?? NEW_USER);
  const [password, setPassword] = useState('');
  const { sources = [], live, openSearch } = useSources();
  const change = (fields: Partial<User>) => setUser({ ...user, ...fields });
  const isEngineer = user.role === 'engineer';
  const saved = isEngineer ? { ...user, customer: '' } : { ...user, isAdministrator: false };

  return (
    <FormDialog
      title={edited?.name ?? 'Add a user'}
      action="Save"
      isReady={user.name.trim() !== '' && (isEngineer || user.customer.trim() !== '')}
      onSubmit={() =>
        studio.call(edited ? 'users.change' : 'users.add', { user: saved, password: password || undefined })
      }
      onClose={onClose}
    >
      <div className="fields">
        <Field label="User name">
          <input
            data-autofocus
            disabled={edited !== undefined}
            autoComplete="off"
            value={user.name}
            onChange={({ target }) => change({ name: target.value })}
          />
        </Field>
        <Field label={edited ? 'New password' : 'Password'}>
          <input
            type="password"
            autoComplete="new-password"
            placeholder={edited ? 'Unchanged' : `At least ${SHORTEST_PASSWORD} characters, or none`}
            value={password}
            onChange={({ target }) => setPassword(target.value)}
          />
        </Field>
      </div>
      <div className="fields">
        <Field label="Role">
          <Select value={user.role} labels={ROLE_LABELS} onChange={(role) => change({ role })} />
        </Field>
        <Field label="Customer">
          <CustomerInput
            disabled={isEngineer}
            value={saved.customer}
            onChange={({ target }) => change({ customer: target.value })}
          />
        </Field>
      </div>
      <div className="plain-list">
        {isEngineer && (
          <Check checked={user.isAdministrator} onChange={(isAdministrator) => change({ isAdministrator })}>
            Administrator <span className="muted">manages users, certificates and remote sources</span>
          </Check>
        )}
        <Check checked={user.isDisabled} onChange={(isDisabled) => change({ isDisabled })}>
          Disabled <span className="muted">cannot log in</span>
        </Check>
      </div>
      <RightsEditor
        what="sources"
        names={[SOLVED_INCIDENTS, TEAM_KNOWLEDGE, ...[...sources, ...live, ...openSearch].map(({ name }) => name)]}
        rights={user.sources}
        onChange={(rights) => change({ sources: rights })}
      />
      <p className="muted small">
        {isEngineer
          ? `The right on ${SOLVED_INCIDENTS} also holds for the incidents, and that on ${TEAM_KNOWLEDGE} for drafts.`
          : 'A customer’s people never write to a source, and read only what is released for them.'}
      </p>
      {user.role !== 'end-user' && (
        <RightsEditor
          what="CIM namespaces"
          names={Object.values(NAMESPACES)}
          rights={user.namespaces}
          onChange={(namespaces) => change({ namespaces })}
        />
      )}
    </FormDialog>
  );
}
