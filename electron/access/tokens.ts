import { createHash, randomBytes } from 'node:crypto';
import type { ApiToken } from '#shared/access.ts';
import { StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import type { Database } from '../store/database.ts';
import { mayTokenBeLost } from './withdrawals.ts';

export type TokenKind = 'api' | 'session';

export const SESSION_HOURS = 12;
const HOUR = 3_600_000;

/** A token has 256 random bits, so a fast hash is enough. */
const hashToken = (token: string): string => createHash('sha256').update(token).digest('hex');

function issue(db: Database, kind: TokenKind, user: string, label: string, hours?: number) {
  const now = Date.now();
  const issued = {
    id: randomBytes(6).toString('hex'),
    user,
    label,
    created: new Date(now).toISOString(),
    expires: hours ? new Date(now + hours * HOUR).toISOString() : null,
    token: `sst_${randomBytes(32).toString('base64url')}`,
  };
  db.run('DELETE FROM tokens WHERE expires < ?', issued.created);
  const sql = 'INSERT INTO tokens (id, user, hash, kind, label, created, expires) VALUES (?, ?, ?, ?, ?, ?, ?)';
  db.run(sql, issued.id, user, hashToken(issued.token), kind, label, issued.created, issued.expires);
  return issued;
}

export const listTokens = (db: Database, user?: string): ApiToken[] =>
  db.all(
    `SELECT id, user, label, created, expires FROM tokens
     WHERE kind = 'api' AND user = coalesce(?, user) AND coalesce(expires > ?, 1) ORDER BY user, created`,
    user ?? null,
    new Date().toISOString(),
  );

export function createToken(db: Database, user: string, label: string, days?: number): ApiToken & { token: string } {
  if (listTokens(db, user).length >= LIMITS.tokensPerUser)
    throw new StudioError('limit', `${user} has ${LIMITS.tokensPerUser} tokens. Revoke one first.`);
  return issue(db, 'api', user, label, days && 24 * days);
}

/** With an `owner`, another user's token gets the same error as one that does not exist. */
export function revokeToken(db: Database, id: string, owner?: string): ApiToken {
  const token = listTokens(db, owner).find((candidate) => candidate.id === id);
  if (!token) throw new StudioError('not-found', `There is no token ${id}.`);
  db.run('DELETE FROM tokens WHERE id = ?', id);
  return token;
}

export const openSession = (db: Database, user: string): string => issue(db, 'session', user, '', SESSION_HOURS).token;

export function closeSession(db: Database, token: string): void {
  db.run("DELETE FROM tokens WHERE hash = ? AND kind = 'session'", hashToken(token));
}

export function closeUsersSessions(db: Database, user: string): void {
  db.run("DELETE FROM tokens WHERE user = ? AND kind = 'session'", user);
}

export function closeAllSessions(db: Database): void {
  db.run("DELETE FROM tokens WHERE kind = 'session'");
}

export const isTokenLost = (db: Database, token: string): boolean =>
  !db.get('SELECT 1 FROM tokens WHERE hash = ?', hashToken(token)) && mayTokenBeLost(db, hashToken(token));

export const findTokenOwner = (db: Database, kind: TokenKind, token: string): string | undefined =>
  db.get<{ user: string }>(
    'SELECT user FROM tokens WHERE hash = ? AND kind = ? AND coalesce(expires > ?, 1)',
    hashToken(token),
    kind,
    new Date().toISOString(),
  )?.user;
