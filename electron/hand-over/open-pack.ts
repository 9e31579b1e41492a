import { stringify } from 'yaml';
import * as z from 'zod';
import { entryOf, sumOf } from '#shared/collections.ts';
import type { CallOptions } from '#shared/contract.ts';
import { type DocumentType, SOLVED_INCIDENTS, solutionDocumentSchema, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import type { OpenedFile } from '#shared/hand-over.ts';
import { definitionNamed, putDefinition } from '../definitions/definition-store.ts';
import { type Definition, parseDefinition } from '../definitions/schemas.ts';
import { freeName, type InputFile } from '../intake/files.ts';
import { BatchWriter } from '../repositories/embedded/batch-writer.ts';
import { deleteDocument } from '../repositories/embedded/document-writer.ts';
import type { Database } from '../store/database.ts';
import { noteReceived, requireNews } from './received-files.ts';
import { type Header, readRecords } from './record-file.ts';
import { replaceVotes, type Vote, voteSchema } from './votes.ts';

const recordSchema = z
  .object({
    document: solutionDocumentSchema,
    vote: voteSchema,
    vocabulary: z.object({ attributes: z.array(z.unknown()), synonyms: z.array(z.unknown()) }),
    codes: z.array(z.unknown()),
  })
  .partial();

/** A pack's source keeps its name unless that is in use here, so that it never touches this workspace's own documents. */
function localSource(db: Database, pack: string, original: string, type: DocumentType): string {
  return db.write(() => {
    const known = db.get<{ source: string }>(
      'SELECT source FROM packed_sources WHERE pack = ? AND original = ?',
      pack,
      original,
    )?.source;
    if (known) {
      db.run('UPDATE sources SET deleted = NULL WHERE name = ?', known);
      return known;
    }
    const has = (name: string) =>
      [SOLVED_INCIDENTS, TEAM_KNOWLEDGE].includes(name) ||
      Boolean(db.get('SELECT 1 FROM sources WHERE name = ?', name) ?? definitionNamed(db, 'live-source', name));
    const name = has(original) ? freeName(`${original} (received)`, { has }) : original;
    db.run('INSERT INTO sources VALUES (?, ?, ?, NULL)', name, type, new Date().toISOString());
    db.run('INSERT INTO packed_sources VALUES (?, ?, ?)', name, pack, original);
    return name;
  });
}

function removeOthers(db: Database, pack: string, kept: Map<string, Set<string>>): number {
  const held = db.all<{ source: string; id: string }>(
    'SELECT source, id FROM documents JOIN packed_sources USING (source) WHERE pack = ?',
    pack,
  );
  return held.filter(({ source, id }) => !kept.get(source)?.has(id) && deleteDocument(db, source, id)).length;
}

/** The whole file is checked before anything is stored. It then replaces what earlier packs of its series brought. */
export async function openPack(
  db: Database,
  file: InputFile,
  header: Header,
  options: CallOptions,
): Promise<OpenedFile> {
  requireNews(db, header);
  const name = `From ${header.name} (${header.series.slice(0, 4)})`;
  const votes: Vote[] = [];
  const definitions: [string, Definition][] = [];
  function define(definition: object): void {
    const text = stringify(definition, { aliasDuplicateObjects: false });
    definitions.push([text, parseDefinition(text)]);
  }
  for await (const { vote, vocabulary, codes } of readRecords(file, recordSchema, options)) {
    if (vote) votes.push(vote);
    if (vocabulary?.attributes.length || vocabulary?.synonyms.length)
      define({ kind: 'catalogue', name, ...vocabulary });
    if (codes?.length) define({ kind: 'ratings', name, codes });
  }

  const writer = new BatchWriter(db);
  const sources = new Map<string, string>();
  for await (const { document } of readRecords(file, recordSchema, options)) {
    if (document)
      writer.add({
        ...document,
        source: entryOf(sources, document.source, () => localSource(db, header.series, document.source, document.type)),
      });
  }
  writer.finish();

  return db.write(() => {
    noteReceived(db, header);
    db.run("DELETE FROM definitions WHERE kind IN ('catalogue', 'ratings') AND name = ?", name);
    for (const [text, definition] of definitions) putDefinition(db, text, definition);
    const onLocal = votes.flatMap((vote) => {
      const source = sources.get(vote.source);
      return source ? [{ ...vote, source }] : [];
    });
    return {
      kind: 'pack',
      name: header.name,
      documents: sumOf(writer.ids.values(), ({ size }) => size),
      removed: removeOthers(db, header.series, writer.ids),
      votes: replaceVotes(db, header.series, onLocal),
    };
  });
}
