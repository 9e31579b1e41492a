import type { RedactionKind } from '#shared/redaction.ts';
import { findPersonalData } from '../../context/extraction/secrets/personal-data.ts';
import { mergeRanges, type Range, replaceRanges, type Secret } from '../../context/extraction/secrets/spans.ts';
import { findSecrets, REDACTED } from '../../context/extraction/secrets.ts';
import { definitionNamed } from '../../definitions/definition-store.ts';
import type { Database } from '../../store/database.ts';
import { ensureSecret } from '../../store/settings.ts';
import { listActivity } from '../activity.ts';
import { requireIncident } from '../incident-store.ts';
import { readModel } from '../model-store.ts';
import { compileHostFinder, KnownPeople } from './known-names.ts';
import { KnownSecrets } from './known-secrets.ts';
import { createPseudonyms } from './pseudonyms.ts';
import { compileRules, listRules } from './remembered-rules.ts';

export interface Replacement extends Range {
  kind: RedactionKind;
  text: string;
}

/** Removes the secrets of a text, and gives pseudonyms to the people and machines in it. */
export interface Redactor {
  (text: string): string;
  /** What it would replace, in order. */
  find(text: string): Replacement[];
  /** Notes the secrets and people in a text, so that they also go wherever else they stand. */
  learn(text: string, found: Secret[]): void;
}

/** Lines keep their numbers, which findings refer to. */
export const applyReplacements = (text: string, replacements: Replacement[]): string =>
  replaceRanges(
    text,
    replacements,
    ({ start, end, text: replacement }) => replacement + text.slice(start, end).replace(/[^\n]+/g, ''),
  );

/** In `\nann@…` and `%2Fdb.example`, the escape is no part of the name. Spaces of the same length keep every place. */
function blankEscapes(text: string): string {
  const blank = (escaped: string) => (escaped === '\\\\' ? escaped : ' '.repeat(escaped.length));
  const withoutPercents = text.replace(/%(?:2[0-9A-DF]|3[A-F]|5[B-D]|7[B-D]|0[AD9])/g, blank);
  if (!text.includes('\\')) return withoutPercents;
  // Only a string in which every backslash starts an escape is JSON. Any other may be a Windows path.
  return withoutPercents.replace(/"[^"\\\n]*(?:\\.[^"\\\n]*)*"?/g, (quoted) =>
    /\\[^"/nrtu]/.test(quoted.replaceAll('\\\\', ''))
      ? quoted
      : quoted.replace(/\\(?:[\\nrt]|u00[0-7][\da-fA-F])/g, blank),
  );
}

function gatherPeople(db: Database, incidentId: string, contacts: string[]): KnownPeople {
  const { requester } = requireIncident(db, incidentId);
  const authors = listActivity(db, incidentId).map(({ author }) => author ?? '');
  const people = [...contacts, ...authors].map((name) => name.trim()).filter(Boolean);
  // A requester with no customer's record may be the sender of a mail.
  if (definitionNamed(db, 'customer', requester)) return new KnownPeople(people, [requester]);
  return new KnownPeople([...people, requester], []);
}

/** `contacts` are the names of the people in the incident's conversation. */
export function createRedactor(db: Database, incidentId: string, contacts: string[]): Redactor {
  const pseudonyms = createPseudonyms(ensureSecret(db, 'pseudonym key'));
  const findHosts = compileHostFinder(readModel(db, incidentId));
  const findRemembered = compileRules(listRules(db));
  const people = gatherPeople(db, incidentId, contacts);
  const secrets = new KnownSecrets();

  function find(text: string): Replacement[] {
    const remove = (kind: RedactionKind) => (range: Range) => ({ ...range, kind, text: REDACTED });
    const removed = mergeRanges([
      ...findSecrets(text).map(({ replacement = REDACTED, ...secret }) => ({ ...secret, text: replacement })),
      ...secrets.find(text).map(remove('repeated')),
    ]);
    // Without its secrets, as `app:secret@db.example` would pass for a mail address.
    const plain = blankEscapes(replaceRanges(text, removed, ({ start, end }) => '*'.repeat(end - start)));
    const named = [
      ...findPersonalData(plain),
      ...findHosts(plain).map((range) => ({ ...range, kind: 'host' as const })),
      ...people.find(plain).map((range) => ({ ...range, kind: 'person' as const })),
    ];
    return mergeRanges([
      ...removed,
      ...findRemembered(text).map(remove('remembered')),
      ...named.map(({ start, end, kind }) => {
        const name = pseudonyms(kind, plain.slice(start, end), text.slice(end, end + 60));
        const isJsonNumber =
          /^\d+$/.test(text.slice(start, end)) && /(?<!\\)": ?$/.test(text.slice(Math.max(0, start - 4), start));
        return { start, end, kind, text: isJsonNumber ? `"${name}"` : name };
      }),
    ]);
  }

  function learn(text: string, found: Secret[]): void {
    for (const secret of found) secrets.learn(text, secret);
    people.learn(text);
  }

  return Object.assign((text: string) => applyReplacements(text, find(text)), { find, learn });
}
