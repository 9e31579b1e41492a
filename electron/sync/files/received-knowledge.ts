import { stringify } from 'yaml';
import { type DocumentType, SOLVED_INCIDENTS, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { deleteDefinition, putDefinition } from '../../definitions/definition-store.ts';
import { type Definition, parseDefinition } from '../../definitions/schemas.ts';
import { freeName } from '../../intake/files.ts';
import { addPackedSource, findLocalName } from '../../sources/packed-sources.ts';
import { describeRemoteKind, FROM_HUB } from '../../sources/source-kinds.ts';
import { hasSource, putSource, restoreSource } from '../../sources/source-store.ts';
import type { Database } from '../../store/database.ts';

/** A received source keeps its name unless that is in use here, so that it never touches this workspace's own documents. */
export function receiveSource(db: Database, sender: string, original: string, type: DocumentType): string {
  return db.write(() => {
    const known = findLocalName(db, sender, original);
    if (known) {
      restoreSource(db, known);
      return known;
    }
    const has = (name: string) =>
      [SOLVED_INCIDENTS, TEAM_KNOWLEDGE].includes(name) ||
      hasSource(db, name) ||
      describeRemoteKind(db, name) !== undefined;
    const name = has(original)
      ? freeName(`${original} (${sender === FROM_HUB ? 'hub' : 'received'})`, { has })
      : original;
    putSource(db, name, type);
    addPackedSource(db, { source: name, sender, original });
    return name;
  });
}

interface ReceivedSettings {
  vocabulary?: { attributes: unknown[]; synonyms: unknown[] };
  codes?: unknown[];
}

export type CheckedDefinition = [text: string, definition: Definition];

export function buildDefinitions(name: string, { vocabulary, codes }: ReceivedSettings): CheckedDefinition[] {
  const hasVocabulary = vocabulary?.attributes.length || vocabulary?.synonyms.length;
  return [
    ...(hasVocabulary ? [{ kind: 'catalogue', name, ...vocabulary }] : []),
    ...(codes?.length ? [{ kind: 'ratings', name, codes }] : []),
  ].map((definition) => {
    const text = stringify(definition, { aliasDuplicateObjects: false });
    return [text, parseDefinition(text)];
  });
}

export function replaceDefinitions(db: Database, name: string, definitions: CheckedDefinition[]): void {
  deleteDefinition(db, { kind: 'catalogue', name });
  deleteDefinition(db, { kind: 'ratings', name });
  for (const [text, definition] of definitions) putDefinition(db, text, definition);
}
