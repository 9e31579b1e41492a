import { type ListedUser, type User, userSchema } from '#shared/access.ts';
import { StudioError } from '#shared/errors.ts';
import type { Database } from '../store/database.ts';
import { closeUsersSessions } from './tokens.ts';

interface UserRow {
  profile: string;
  password: string | null;
}

const parseUser = ({ profile }: UserRow): User => userSchema.parse(JSON.parse(profile));

const PERSON_PREFIX = 'user ';

/** The name under which a user's votes are kept. */
export const nameVoter = ({ name }: User): string => PERSON_PREFIX + name.toLowerCase();

export const isUsersPerson = (person: string): boolean => person.startsWith(PERSON_PREFIX);

/** Undefined for a user who has been removed. */
export const findVoter = (db: Database, person: string): User | undefined =>
  findAccount(db, person.slice(PERSON_PREFIX.length))?.user;

export const listUsers = (db: Database): ListedUser[] =>
  db
    .all<UserRow>('SELECT profile, password FROM users ORDER BY name')
    .map((row) => ({ ...parseUser(row), hasPassword: row.password !== null }));

function findAccount(db: Database, name: string): { user: User; passwordHash: string | null } | undefined {
  const row = db.get<UserRow>('SELECT profile, password FROM users WHERE name = ?', name);
  return row && { user: parseUser(row), passwordHash: row.password };
}

/** Undefined for a user who is unknown or disabled. */
export function findActiveAccount(db: Database, name: string): ReturnType<typeof findAccount> {
  const account = findAccount(db, name);
  return account?.user.isDisabled ? undefined : account;
}

export function requireUser(db: Database, name: string): User {
  const account = findAccount(db, name);
  if (!account) throw new StudioError('not-found', `There is no user "${name}".`);
  return account.user;
}

export function addUser(db: Database, user: User, passwordHash: string | null): void {
  if (findAccount(db, user.name)) throw new StudioError('bad-input', `There is already a user "${user.name}".`);
  db.run('INSERT INTO users (name, profile, password) VALUES (?, ?, ?)', user.name, JSON.stringify(user), passwordHash);
}

/** A new password ends the user's browser sessions. */
export function changeUser(db: Database, user: User, passwordHash: string | null): void {
  const { name } = requireUser(db, user.name);
  const sql = 'UPDATE users SET profile = ?, password = coalesce(?, password) WHERE name = ?';
  db.run(sql, JSON.stringify({ ...user, name }), passwordHash, name);
  if (passwordHash) closeUsersSessions(db, name);
}

export function removeUser(db: Database, name: string): void {
  db.run('DELETE FROM users WHERE name = ?', requireUser(db, name).name);
}
