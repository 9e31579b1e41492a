import * as z from 'zod';
import type { CallOptions } from '#shared/contract.ts';
import { documentKey, documentRefSchema } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import type { OpenedFile } from '#shared/hand-over.ts';
import { type Header, readRecords, writeRecordFile } from '../../formats/record-file.ts';
import type { InputFile } from '../../intake/files.ts';
import type { Ratings } from '../../ratings/ratings.ts';
import { deleteVote, listReceivedVotes, putReceivedVote, type StoredVote } from '../../ratings/vote-store.ts';
import { findDocument } from '../../sources/embedded/documents.ts';
import { listSourcesFrom } from '../../sources/packed-sources.ts';
import type { Database } from '../../store/database.ts';
import { isOwnSeries, listReceivedPacks, makeSeries, noteReceived, refuseOutdatedFile } from './received-files.ts';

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
export const anonymizeVote = (db: Database, { person, incident, received, ...vote }: StoredVote): Vote => ({
  ...vote,
  voter: received ? person : makeSeries(db, documentKey(vote), person, incident),
});

/** Makes these the votes of that series of files. This workspace's own, which a pack may bring back, are left out. */
export function replaceVotes(db: Database, series: string, votes: Vote[]): number {
  const others = votes.filter(({ voter }) => !isOwnSeries(db, voter));
  const kept = new Set(others.map((vote) => documentKey(vote) + vote.voter));
  for (const old of listReceivedVotes(db, series)) if (!kept.has(documentKey(old) + old.person)) deleteVote(db, old);
  for (const vote of others) putReceivedVote(db, series, vote);
  return others.length;
}

/** The votes that were given here on one pack's documents, under the names that its maker knows. */
export async function saveRatings(
  db: Database,
  ratings: Ratings,
  target: string,
  packId: string | undefined,
  options: CallOptions,
): Promise<number> {
  const [pack, ...others] = listReceivedPacks(db).filter(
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
  const votes = listSourcesFrom(db, pack.id).flatMap(({ source, original }) =>
    own
      .filter((vote) => vote.source === source)
      .map((vote) => ({ vote: { ...anonymizeVote(db, vote), source: original } })),
  );
  await writeRecordFile(
    target,
    { kind: 'ratings', series: makeSeries(db, 'ratings', pack.id), name: pack.name },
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
    refuseOutdatedFile(db, header);
    noteReceived(db, header);
    const known = votes.filter((vote) => findDocument(db, vote));
    return { kind: 'ratings', votes: replaceVotes(db, header.series, known), unknown: votes.length - known.length };
  });
}
