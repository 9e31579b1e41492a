import type { RedactionRule } from '#shared/redaction.ts';
import { countOf } from '#shared/wording.ts';
import { listCorrespondents } from '../authoring/correspondents.ts';
import { listEntries } from '../exchange/conversation-store.ts';
import { listActivity } from '../incidents/activity.ts';
import { forgetRule, listRules } from '../incidents/exports/remembered-rules.ts';
import { reachIntoTrash, requireIncident } from '../incidents/incident-store.ts';
import type { Database } from '../store/database.ts';
import { leaveNotice } from '../store/settings.ts';

const splitWords = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** Whether the text has every word of the name, in any case and order. */
export function holdsName(text: string, name: string): boolean {
  const held = new Set(splitWords(text));
  const wanted = splitWords(name);
  return wanted.length > 0 && wanted.every((word) => held.has(word));
}

/** Those who signed its description, wrote in it for the customer, or were given as the customer's contact. */
export function listRequestersPeople(db: Database, incidentId: string): string[] {
  const people: string[] = [];
  reachIntoTrash(db, incidentId, () => people.push(...listCorrespondents(requireIncident(db, incidentId).description)));
  for (const { by, author } of listActivity(db, incidentId)) if (author && by !== 'engineer') people.push(author);
  for (const { transaction } of listEntries(db, incidentId)) {
    const { from, contact } = transaction;
    if (from === 'requester' && contact) people.push(`${contact.firstName ?? ''} ${contact.lastName ?? ''}`);
  }
  return people;
}

/** Removes the words and patterns that exports redact, where they name the customer or one of these people. */
export function forgetRulesNaming(db: Database, customer: string, people: string[]): void {
  // A login such as `admin` is also part of other customers' secrets, which have to stay redacted.
  const fullNames = [customer, ...people.filter((name) => splitWords(name).length > 1)];

  function namesThem({ kind, text }: RedactionRule): boolean {
    if (kind === 'pattern') return fullNames.some((name) => holdsName(text.replace(/\\[a-z]/gi, ' '), name));
    const isPartOfName = [customer, ...people].some((name) => holdsName(name, text));
    return isPartOfName || fullNames.some((name) => holdsName(text, name));
  }

  const theirs = listRules(db).filter(namesThem);
  for (const rule of theirs) forgetRule(db, rule);
  if (theirs.length === 0) return;
  const rules = countOf(theirs.length, 'remembered word or pattern', 'remembered words and patterns');
  leaveNotice(db, `Exports no longer redact ${rules} that named the deleted customer or their people.`);
}
