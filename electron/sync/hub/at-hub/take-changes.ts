import type { User } from '#shared/access.ts';
import { describeMissingRight } from '#shared/call-refusals.ts';
import { SOLVED_INCIDENTS, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import type { Change } from '#shared/replica.ts';
import { isWithdrawn } from '../../../access/withdrawals.ts';
import { findIncidentByUid } from '../../../incidents/incident-store.ts';
import { findVerdictRecord, putVerdict } from '../../../incidents/verdict-store.ts';
import { IN_STUDIO } from '../../../ratings/counted-votes.ts';
import type { Ratings } from '../../../ratings/ratings.ts';
import { findVote } from '../../../ratings/vote-store.ts';
import type { DocumentAccess } from '../../../sources/document-access.ts';
import type { Database } from '../../../store/database.ts';
import { readDraftState, sharesDrafts, storeSharedDraft } from '../shared-drafts.ts';
import { sharesVerdicts } from '../shared-verdicts.ts';
import { isChangeApplied, noteChangeApplied } from './applied-changes.ts';
import { mergeDrafts } from './merge-drafts.ts';

/** Of one login on one document. Fewer than these count, and the rest would only slow searches. */
const MOST_VOTES_KEPT = 20;

function takeVote(
  db: Database,
  documents: DocumentAccess,
  ratings: Ratings,
  user: User,
  change: Extract<Change, { kind: 'vote' }>,
): void {
  const { document, voter, code, context } = change;
  documents.require(document, documents.mayRead(user));
  const incident = voter ? IN_STUDIO + voter : '';
  const given = new Date(Math.min(Date.now(), Date.parse(change.given))).toISOString();
  const held = findVote(db, { ...document, person: ratings.person, incident });
  // The user may have voted again, elsewhere, while this studio was offline.
  if (!held || held.given <= given) ratings.put(document, { code, given, context }, incident);
  ratings.keepLatestFromStudios(document, MOST_VOTES_KEPT);
}

function takeDraft(db: Database, user: User, { id, draft, base }: Extract<Change, { kind: 'draft' }>): void {
  if (!sharesDrafts(user)) throw new StudioError('forbidden', describeMissingRight(TEAM_KNOWLEDGE, 'write'));
  const { revisions, ...sent } = draft;
  if (sent.published && (sent.published.source !== TEAM_KNOWLEDGE || sent.published.id !== sent.id))
    throw new StudioError('bad-request', `${sent.id} can be published only as itself.`);
  const held = readDraftState(db, sent.id);
  const author = user.name;
  storeSharedDraft(db, {
    ...(held ? mergeDrafts(base, held, sent, { id, author, saved: new Date().toISOString() }) : sent),
    // Who made a new step is told by the login, not by the studio.
    revisions: revisions.map((revision) => ({ ...revision, author })),
  });
}

function takeVerdict(db: Database, user: User, { verdict }: Extract<Change, { kind: 'verdict' }>): void {
  if (!sharesVerdicts(user, 'write'))
    throw new StudioError('forbidden', describeMissingRight(SOLVED_INCIDENTS, 'write'));
  const held = findVerdictRecord(db, verdict.id);
  const isIncidentHere = findIncidentByUid(db, verdict.incident) !== undefined;
  const sent = { ...verdict, author: user.name };
  if (held && isIncidentHere && !verdict.headline)
    // The studio has erased just its copy of the incident, which undoes nothing for the team.
    putVerdict(db, { ...held, isUndone: verdict.isUndone && held.scope === 'always' });
  else if (!isIncidentHere && isWithdrawn(db, verdict.incident))
    // The words of an erased incident must not come back with a studio that was offline.
    putVerdict(db, { ...sent, headline: '', customer: '', isUndone: sent.isUndone || sent.scope === 'incident' });
  else putVerdict(db, sent);
}

/** Applies each change once, however often it is sent. One that is refused costs only itself. */
export function takeChanges(db: Database, documents: DocumentAccess, ratings: Ratings, user: User, changes: Change[]) {
  return db.write(() =>
    changes.flatMap((change) => {
      if (isChangeApplied(db, ratings.person, change.id)) return [];
      try {
        // Each of these refuses before it writes, so there is nothing to roll back.
        if (change.kind === 'vote') takeVote(db, documents, ratings, user, change);
        else if (change.kind === 'verdict') takeVerdict(db, user, change);
        else takeDraft(db, user, change);
      } catch (error) {
        if (!(error instanceof StudioError) || error.code === 'workspace') throw error;
        return [{ id: change.id, reason: error.message }];
      }
      noteChangeApplied(db, ratings.person, change.id);
      return [];
    }),
  );
}
