import * as z from 'zod';
import type { CallOptions } from '#shared/contract.ts';
import { type DocumentRef, documentKey, documentRefSchema } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import type { OpenedFile } from '#shared/hand-over.ts';
import type { SearchServices } from '../../app/search-services.ts';
import { type Header, readRecords, writeRecordFile } from '../../formats/record-file.ts';
import type { InputFile } from '../../intake/files.ts';
import type { StoredVote } from '../../ratings/counted-votes.ts';
import { findDocument } from '../../sources/embedded/documents.ts';
import type { Database } from '../../store/database.ts';
import { isOwnSeries, noteReceived, receivedPacks, requireNews, seriesFor } from './received-files.ts';

export const voteSchema = documentRefSchema.extend({
  /** The same wherever the vote travels, so that it counts once. It names nobody, and differs for each document. */
  voter: z.string().min(1).max(200),
  code: z.string().min(1).max(200),
  given: z.iso.datetime(),
  /** The words of the problem on which it was given. */
  context: z.string().max(10_000),
});
export type Vote = z.infer<typeof voteSchema>;

/** Gives a vote the form in which it travels. */
export const nameVoter = (db: Database, { person, incident, received, ...vote }: StoredVote): Vote => ({
  ...vote,
  voter: received ? person : seriesFor(db, documentKey(vote), person, incident),
});

/** Of two, the later counts. The same one again may come without its words, once the user may not read them. */
export function putReceivedVote(db: Database, from: string, { source, id, voter, code, given, context }: Vote): void {
  const sql = `INSERT INTO ratings (source, document, person, incident, code, given, context, reviewed, received)
    VALUES (?, ?, ?, '', ?, ?, ?, 0, ?)
    ON CONFLICT DO UPDATE SET code = excluded.code, given = excluded.given, context = excluded.context,
      reviewed = reviewed AND excluded.given = given
    WHERE excluded.given >= given`;
  db.run(sql, source, id, voter, code, given, context, from);
}

/** Makes these the votes of that series of files. This workspace's own, which a pack may bring back, are left out. */
export function replaceVotes(db: Database, series: string, votes: Vote[]): number {
  const others = votes.filter(({ voter }) => !isOwnSeries(db, voter));
  const keyOf = (vote: DocumentRef & { voter: string }) => documentKey(vote) + vote.voter;
  const kept = new Set(others.map(keyOf));
  for (const old of db.all<DocumentRef & { voter: string }>(
    'SELECT source, document AS id, person AS voter FROM ratings WHERE received = ?',
    series,
  )) {
    if (!kept.has(keyOf(old)))
      db.run('DELETE FROM ratings WHERE source = ? AND document = ? AND person = ?', old.source, old.id, old.voter);
  }
  for (const vote of others) putReceivedVote(db, series, vote);
  return others.length;
}

/** The votes that were given here on one pack's documents, under the names that its maker knows. */
export async function saveRatings(
  { db, ratings }: Pick<SearchServices, 'db' | 'ratings'>,
  target: string,
  packId: string | undefined,
  options: CallOptions,
): Promise<number> {
  const [pack, ...others] = receivedPacks(db).filter(
    ({ id, name }) => packId === undefined || packId === id || packId === name,
  );
  if (!pack)
    throw new StudioError(
      'not-found',
      'No such knowledge pack has been opened here, so there are no ratings to send back.',
    );
  if (others.length)
    throw new StudioError(
      'bad-request',
      `Name the pack by its id: ${[pack, ...others].map(({ id, name }) => `${id} (${name})`).join(', ')}.`,
    );
  const own = ratings
    .listByDocument()
    .flat()
    .filter(({ received }) => !received);
  const votes = db
    .all<{ source: string; original: string }>('SELECT source, original FROM packed_sources WHERE pack = ?', pack.id)
    .flatMap(({ source, original }) =>
      own
        .filter((vote) => vote.source === source)
        .map((vote) => ({ vote: { ...nameVoter(db, vote), source: original } })),
    );
  await writeRecordFile(
    target,
    { kind: 'ratings', series: seriesFor(db, 'ratings', pack.id), name: pack.name },
    votes,
    options,
  );
  return votes.length;
}

export async function openRatings(
  db: Database,
  file: InputFile,
  header: Header,
  options: CallOptions,
): Promise<OpenedFile> {
  const votes: Vote[] = [];
  // The latest votes count, so one that is dated in the future would keep its place for good.
  const latest = new Date(Math.min(Date.now(), Date.parse(header.created))).toISOString();
  for await (const { vote } of readRecords(file, z.object({ vote: voteSchema }), options))
    votes.push(vote.given > latest ? { ...vote, given: latest } : vote);
  return db.write(() => {
    requireNews(db, header);
    noteReceived(db, header);
    const known = votes.filter((vote) => findDocument(db, vote));
    return { kind: 'ratings', votes: replaceVotes(db, header.series, known), unknown: votes.length - known.length };
  });
}
