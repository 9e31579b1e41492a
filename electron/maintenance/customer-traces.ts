import { randomUUID } from 'node:crypto';
import type { User } from '#shared/access.ts';
import { attributeValueKey } from '#shared/attributes.ts';
import { isSameCustomer, viewerSchema } from '#shared/roles.ts';
import { listUsers, personOf } from '../access/users.ts';
import { contextOf } from '../ratings/ratings.ts';
import type { Database } from '../store/database.ts';
import { forgetVoteContexts } from './mentions.ts';

/** No user can have this name, so a certificate that is given to it logs nobody in. */
const DELETED_USER = '(deleted)';

const listVoters = (db: Database): string[] =>
  db.all<{ person: string }>('SELECT DISTINCT person FROM ratings').map(({ person }) => person);

export function eraseUser(db: Database, user: User): void {
  const { name } = user;
  eraseVotesBy(db, personOf(user));
  db.run('DELETE FROM users WHERE name = ?', name);
  db.run('DELETE FROM cim_transactions WHERE user = ?', name);
  db.run('UPDATE trusted_certificates SET user = ? WHERE user = ? COLLATE NOCASE', DELETED_USER, name);
}

/** Their votes still count as one former user's, under no name and without the words of the problem. */
function forgetVoter(db: Database, person: string): void {
  forgetVoteContexts(db, 'person = ?', person);
  db.run('UPDATE ratings SET person = ? WHERE person = ?', `user ${DELETED_USER} ${randomUUID()}`, person);
}

function eraseVotesBy(db: Database, person: string): void {
  forgetVoteContexts(db, 'person = ?', person);
  db.run('DELETE FROM ratings WHERE person = ?', person);
}

/** Nothing says whose a removed user was, so this forgets all who are no longer users. */
export function forgetFormerUsers(db: Database): void {
  const present = new Set(listUsers(db).map(personOf));
  for (const person of listVoters(db)) if (person.startsWith('user ') && !present.has(person)) forgetVoter(db, person);
  db.run(
    'DELETE FROM applied_changes WHERE user NOT IN (SELECT value FROM json_each(?))',
    JSON.stringify([...present]),
  );
}

/** Those given in the customer's name, on a desktop or in a conversation, go. Others' lose a search that named them. */
export function eraseVotesOfCustomer(db: Database, customer: string): void {
  const key = attributeValueKey(customer);
  for (const person of listVoters(db))
    if (/^(?:requester|\S+ key-user|\S+ end-user) (.*)$/s.exec(person)?.[1] === key) eraseVotesBy(db, person);
  const words = [...contextOf(customer)];
  const namesCustomer =
    "NOT EXISTS (SELECT 1 FROM json_each(?) WHERE NOT instr(' ' || context || ' ', ' ' || value || ' '))";
  if (words.length) forgetVoteContexts(db, namesCustomer, JSON.stringify(words));
}

function parseViewer(json: string) {
  try {
    return viewerSchema.parse(JSON.parse(json));
  } catch {
    return undefined;
  }
}

/** The window remembers as whom it was last used, and where each customer had been. */
export function erasePreferencesOfCustomer(db: Database, customer: string): void {
  for (const table of ['preferences', 'user_preferences']) {
    for (const { key, value } of db.all<{ key: string; value: string }>(`SELECT key, value FROM ${table}`)) {
      const named = key === 'viewer' ? parseViewer(value)?.customer : /^navigation \S+ (.*)$/s.exec(key)?.[1];
      if (named && isSameCustomer(named, customer))
        db.run(`DELETE FROM ${table} WHERE key = ? AND value = ?`, key, value);
    }
  }
}

/** What remote sources returned is only a copy, so all of it that names the customer can go. */
export function eraseRemoteCopies(db: Database, customer: string): void {
  const name = JSON.stringify(customer).slice(1, -1).toLowerCase();
  db.define('names_customer', (text: string) => Number(text.toLowerCase().includes(name)));
  db.run('DELETE FROM live_documents WHERE names_customer(content)');
  db.run('DELETE FROM live_values WHERE names_customer(value)');
}
