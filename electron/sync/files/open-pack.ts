import * as z from 'zod';
import { getOrCreate, sumBy } from '#shared/collections.ts';
import type { CallOptions } from '#shared/contract.ts';
import { solutionDocumentSchema } from '#shared/documents.ts';
import type { OpenedFile } from '#shared/hand-over.ts';
import { type Header, readRecords } from '../../formats/record-file.ts';
import type { InputFile } from '../../intake/files.ts';
import { BatchWriter } from '../../sources/embedded/batch-writer.ts';
import { deleteDocument } from '../../sources/embedded/document-writer.ts';
import { listDocumentIds } from '../../sources/embedded/documents.ts';
import { listSourcesFrom } from '../../sources/packed-sources.ts';
import type { Database } from '../../store/database.ts';
import { noteReceived, refuseOutdatedFile } from './received-files.ts';
import { buildDefinitions, type CheckedDefinition, receiveSource, replaceDefinitions } from './received-knowledge.ts';
import { replaceVotes, type Vote, voteSchema } from './votes.ts';

const recordSchema = z
  .object({
    document: solutionDocumentSchema,
    vote: voteSchema,
    vocabulary: z.object({ attributes: z.array(z.unknown()), synonyms: z.array(z.unknown()) }),
    codes: z.array(z.unknown()),
  })
  .partial();

/** Deletes the documents that earlier packs of the series brought and this one lacks. Returns their number. */
function removeOthers(db: Database, series: string, kept: Map<string, Set<string>>): number {
  let removed = 0;
  for (const { source } of listSourcesFrom(db, series)) {
    const others = listDocumentIds(db, source).filter((id) => !kept.get(source)?.has(id));
    for (const id of others) deleteDocument(db, source, id);
    removed += others.length;
  }
  return removed;
}

/** The whole file is checked before anything is stored. It then replaces what earlier packs of its series brought. */
export async function openPack(
  db: Database,
  file: InputFile,
  header: Header,
  options: CallOptions,
): Promise<OpenedFile> {
  refuseOutdatedFile(db, header);
  const name = `From ${header.name} (${header.series.slice(0, 4)})`;
  const votes: Vote[] = [];
  const definitions: CheckedDefinition[] = [];
  for await (const record of readRecords(file, recordSchema, options)) {
    if (record.vote) votes.push(record.vote);
    definitions.push(...buildDefinitions(name, record));
  }

  const writer = new BatchWriter(db);
  const sources = new Map<string, string>();
  const kept = new Map<string, Set<string>>();
  for await (const { document } of readRecords(file, recordSchema, options)) {
    if (!document) continue;
    const source = getOrCreate(sources, document.source, () =>
      receiveSource(db, header.series, document.source, document.type),
    );
    const ids = getOrCreate(kept, source, () => new Set<string>());
    if (!ids.has(document.id)) writer.add({ ...document, source });
    ids.add(document.id);
  }
  writer.finish();

  return db.write(() => {
    noteReceived(db, header);
    replaceDefinitions(db, name, definitions);
    const onLocal = votes.flatMap((vote) => {
      const source = sources.get(vote.source);
      return source ? [{ ...vote, source }] : [];
    });
    return {
      kind: 'pack',
      name: header.name,
      documents: sumBy(kept.values(), ({ size }) => size),
      removed: removeOthers(db, header.series, kept),
      votes: replaceVotes(db, header.series, onLocal),
    };
  });
}
