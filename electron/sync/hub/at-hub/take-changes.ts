import type { User } from '#shared/access.ts';
import { SOLVED_INCIDENTS, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import { describeMissingRight } from '#shared/exposure.ts';
import type { Change } from '#shared/replica.ts';
import { isWithdrawn } from '../../../access/withdrawals.ts';
import type { SearchServices } from '../../../app/search-services.ts';
import { incidentWithUid } from '../../../incidents/incident-store.ts';
import { findVerdictRecord, putVerdict } from '../../../incidents/verdict-store.ts';
import { IN_STUDIO } from '../../../ratings/counted-votes.ts';
import { sharesDrafts, stateOfDraft, storeSharedDraft } from '../shared-drafts.ts';
import { sharesVerdicts } from '../shared-verdicts.ts';
import { mergeDrafts } from './merge-drafts.ts';

/** Of one login on one document. Fewer than these count, and the rest would only slow searches. */
const MOST_VOTES_KEPT = 20;

function takeVote(services: SearchServices, user: User, change: Extract<Change, { kind: 'vote' }>): void {
  const { db, documents, ratings, mayRead } = services;
  const { document, voter, code, context } = change;
  documents.require(document, mayRead(user));
  const incident = voter ? IN_STUDIO + voter : '';
  const given = new Date(Math.min(Date.now(), Date.parse(change.given))).toISOString();
  const sql = 'SELECT 1 FROM ratings WHERE source = ? AND document = ? AND person = ? AND incident = ? AND given > ?';
  // The user may have voted again, elsewhere, while this studio was away.
  if (!db.get(sql, document.source, document.id, ratings.person, incident, given))
    ratings.put(document, { code, given, context }, incident);
  ratings.keepLatestFromStudios(document, MOST_VOTES_KEPT);
}

function takeDraft({ db }: SearchServices, user: User, { id, draft, base }: Extract<Change, { kind: 'draft' }>): void {
  if (!sharesDrafts(user)) throw new StudioError('forbidden', describeMissingRight(TEAM_KNOWLEDGE, 'write'));
  const { revisions, ...sent } = draft;
  if (sent.published && (sent.published.source !== TEAM_KNOWLEDGE || sent.published.id !== sent.id))
    throw new StudioError('bad-request', `${sent.id} can be published only as itself.`);
  const held = stateOfDraft(db, sent.id);
  const author = user.name;
  storeSharedDraft(db, {
    ...(held ? mergeDrafts(base, held, sent, { id, author, saved: new Date().toISOString() }) : sent),
    // Who made a new step is told by the login, not by the studio.
    revisions: revisions.map((revision) => ({ ...revision, author })),
  });
}

function takeVerdict({ db }: SearchServices, user: User, { verdict }: Extract<Change, { kind: 'verdict' }>): void {
  if (!sharesVerdicts(user, 'write'))
    throw new StudioError('forbidden', describeMissingRight(SOLVED_INCIDENTS, 'write'));
  const held = findVerdictRecord(db, verdict.id);
  const isIncidentHere = incidentWithUid(db, verdict.incident) !== undefined;
  const sent = { ...verdict, author: user.name };
  if (held && isIncidentHere && !verdict.headline)
    // The studio has erased just its copy of the incident, which undoes nothing for the team.
    putVerdict(db, { ...held, isUndone: verdict.isUndone && held.scope === 'always' });
  else if (!isIncidentHere && isWithdrawn(db, verdict.incident))
    // The words of an erased incident must not come back with a studio that was away.
    putVerdict(db, { ...sent, headline: '', customer: '', isUndone: sent.isUndone || sent.scope === 'incident' });
  else putVerdict(db, sent);
}

/** Applies each change once, however often it is sent. One that is refused costs only itself. */
export function takeChanges(services: SearchServices, user: User, changes: Change[]) {
  const { db, ratings } = services;
  return db.write(() =>
    changes.flatMap((change) => {
      if (db.get('SELECT 1 FROM applied_changes WHERE user = ? AND id = ?', ratings.person, change.id)) return [];
      try {
        // Each refuses before it writes.
        if (change.kind === 'vote') takeVote(services, user, change);
        else if (change.kind === 'verdict') takeVerdict(services, user, change);
        else takeDraft(services, user, change);
      } catch (error) {
        if (!(error instanceof StudioError) || error.code === 'workspace') throw error;
        return [{ id: change.id, reason: error.message }];
      }
      db.run('INSERT INTO applied_changes (user, id) VALUES (?, ?)', ratings.person, change.id);
      return [];
    }),
  );
}
