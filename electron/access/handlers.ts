import { describeRights, type User } from '#shared/access.ts';
import type { CallOptions, Handlers, OperationName, OperationsOf } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import { PROTOCOL } from '#shared/replica.ts';
import { readCertificates } from '../intake/pem.ts';
import { ensureSecret } from '../store/settings.ts';
import type { Authorship } from '../store/workspace.ts';
import { listAuditEntries, recordAudit } from './audit-log.ts';
import { hashPassword } from './passwords.ts';
import {
  listRevocationLists,
  putRevocationList,
  readRevocationLists,
  removeRevocationList,
} from './revocation-lists.ts';
import { closeSession, createToken, listTokens, openSession, revokeToken } from './tokens.ts';
import { describeEntry, distrust, listTrustEntries, trust } from './trust-store.ts';
import { describeUnknownRights } from './unknown-rights.ts';
import { addUser, changeUser, listUsers, removeUser, requireUser } from './users.ts';

type Group = 'account' | 'users' | 'sessions' | 'tokens' | 'trust' | 'crl' | 'audit';

const describeUser = ({ name, role, customer, isAdministrator, isDisabled, sources }: User, hash: string | null) =>
  [
    `${name}: ${role}`,
    customer,
    isAdministrator && 'administrator',
    isDisabled && 'disabled',
    hash && 'new password',
    `sources: ${describeRights(sources)}`,
  ]
    .filter(Boolean)
    .join(', ');

export function accessHandlers({ db, user: self }: Authorship): Handlers<OperationsOf<Group>> {
  /** The change and its audit entry are stored together. */
  function audited<Result>(
    action: OperationName,
    { caller }: CallOptions,
    change: () => Result,
    describeSubject: (result: Result) => string,
  ): Result {
    return db.write(() => {
      const result = change();
      const by = { user: caller?.user.name ?? '', address: caller?.address ?? '' };
      recordAudit(db, {
        ...by,
        time: new Date().toISOString(),
        action,
        subject: describeSubject(result),
        outcome: 'done',
      });
      return result;
    });
  }

  const isSelf = (name: string) => name.toLowerCase() === self?.name.toLowerCase();
  /** Undefined where the caller may deal with everyone's tokens. */
  const onlyOwner = self?.isAdministrator ? undefined : self?.name;

  function ownerNamed(name: string | undefined): string | undefined {
    if (onlyOwner && name && !isSelf(name))
      throw new StudioError('forbidden', 'Only an administrator may deal with another user’s tokens.');
    return name ? requireUser(db, name).name : onlyOwner;
  }

  function requireNoLockOut(name: string, changed?: User): void {
    if (isSelf(name) && (!changed?.isAdministrator || changed.isDisabled))
      throw new StudioError('bad-request', 'That would lock you out. Another administrator can do it.');
  }

  return {
    'account.get': () => (self ? { hub: ensureSecret(db, 'hub id'), user: self, protocol: PROTOCOL } : null),
    'users.list': () =>
      listUsers(db).map((user) => {
        const warnings = describeUnknownRights(db, user);
        return warnings.length ? { ...user, warnings } : user;
      }),

    async 'users.add'({ user, password }, options) {
      const hash = password ? await hashPassword(password) : null;
      audited(
        'users.add',
        options,
        () => addUser(db, user, hash),
        () => describeUser(user, hash),
      );
      return { warnings: describeUnknownRights(db, user) };
    },

    async 'users.change'({ user, password }, options) {
      requireNoLockOut(user.name, user);
      const hash = password ? await hashPassword(password) : null;
      audited(
        'users.change',
        options,
        () => changeUser(db, user, hash),
        () => describeUser(user, hash),
      );
      return { warnings: describeUnknownRights(db, user) };
    },

    async 'users.setPassword'({ name, password }, options) {
      const hash = await hashPassword(password);
      audited(
        'users.setPassword',
        options,
        () => changeUser(db, requireUser(db, name), hash),
        () => name,
      );
    },

    'users.remove'({ name }, options) {
      requireNoLockOut(name);
      audited(
        'users.remove',
        options,
        () => removeUser(db, name),
        () => name,
      );
    },

    'sessions.open': ({ name }) => ({ token: db.write(() => openSession(db, requireUser(db, name).name)) }),
    'sessions.close': ({ token }) => closeSession(db, token),

    'tokens.list': ({ user }) => listTokens(db, ownerNamed(user)),

    'tokens.create'({ user, label, days }, options) {
      const owner = ownerNamed(user) ?? self?.name;
      if (!owner) throw new StudioError('bad-request', 'Name the user whose token it is.');
      const create = () => createToken(db, owner, label, days);
      return audited('tokens.create', options, create, ({ id }) => `${id} of ${owner}: ${label}`);
    },

    'tokens.revoke'({ id }, options) {
      audited(
        'tokens.revoke',
        options,
        () => revokeToken(db, id, onlyOwner),
        ({ user }) => `${id} of ${user}`,
      );
    },

    'trust.list': () => listTrustEntries(db).map(describeEntry),

    async 'trust.add'({ paths, user }, options) {
      const files = await Promise.all(paths.map(async (path) => [path, await readCertificates(path)] as const));
      const owner = user ? requireUser(db, user).name : null;
      return audited(
        'trust.add',
        options,
        () => files.flatMap(([path, certificates]) => trust(db, path, certificates, owner)),
        (added) => `${added.map(({ subject }) => subject).join('; ')}${owner ? ` as ${owner}` : ''}`,
      );
    },

    'trust.remove'({ id }, options) {
      audited(
        'trust.remove',
        options,
        () => distrust(db, id),
        ({ subject }) => subject,
      );
    },

    'crl.list': () => listRevocationLists(db),

    async 'crl.add'({ paths }, options) {
      const lists = (await Promise.all(paths.map((path) => readRevocationLists(db, path)))).flat();
      const issuers = () => lists.map(({ issuer }) => issuer).join('; ');
      return audited('crl.add', options, () => lists.map((list) => putRevocationList(db, list)), issuers);
    },

    'crl.remove'({ id }, options) {
      audited(
        'crl.remove',
        options,
        () => removeRevocationList(db, id),
        ({ issuer }) => issuer,
      );
    },

    'audit.list': (page) => listAuditEntries(db, page),
    'audit.record': ({ entries }) =>
      db.write(() => {
        for (const entry of entries) recordAudit(db, entry);
      }),
  };
}
