import { attributeValueKey } from '#shared/attributes.ts';
import { compareText, groupBy, sumBy } from '#shared/collections.ts';
import { type DocumentRef, documentKey, type SourceRating } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import type { RatingCode, RatingSummary, ReviewItem } from '#shared/ratings.ts';
import type { Viewer } from '#shared/roles.ts';
import type { Workspace } from '../store/workspace.ts';
import { isStopWord, wholeTerms } from '../vocabulary/terms.ts';
import { chooseCountedVotes, IN_STUDIO } from './counted-votes.ts';
import type { HitCounter } from './hit-counter.ts';
import {
  deleteVote,
  keepLatestVotes,
  listVotes,
  listVotesOn,
  listVotesWithCodes,
  markVotesReviewed,
  putVote,
  type StoredVote,
} from './vote-store.ts';

/** A vote given outside any incident. */
const NO_INCIDENT = '';
/** No number of votes moves a match by more than this share. */
const MOST_EFFECT = 0.15;
/** This many neutral votes are always counted in, so that one real vote has a quarter of the most effect. */
const NEUTRAL_VOTES = 3;
/** What a vote counts for a problem that has nothing in common with the one on which it was given. */
const UNRELATED_VOTE = 0.2;
/** However many votes a source's own rating rests on, it counts as no more than this. */
const MOST_SOURCE_VOTES = 1;
const CONTEXT_TERMS = 40;

type Rated = DocumentRef & { sourceRating?: SourceRating };

/** A null code takes the vote back. */
export interface GivenVote {
  code: string | null;
  given: string;
  context: string;
}

/** What ratings need of the folders that send and receive votes. */
export interface VoteTraffic {
  /** Hears of each vote that is given here, in the transaction that stores it. */
  onVote(document: DocumentRef, voter: { person: string; incident: string }, vote: GivenVote): void;
  /** Whether votes that were received from there came in a file of ratings, rather than a pack or a hub. */
  isRatingsFile(from: string): boolean;
}

/** What a problem is about, in the form in which votes are compared with later problems. */
export const extractVoteContext = (text: string): Set<string> =>
  new Set([...new Set(wholeTerms(text.slice(0, 2_000)))].filter((term) => !isStopWord(term)).slice(0, CONTEXT_TERMS));

export const makeVote = (code: string | null, problem: string): GivenVote => ({
  code,
  given: new Date().toISOString(),
  context: [...extractVoteContext(problem)].join(' '),
});

/** The votes on documents as one person gives and sees them, and their effect on the ranking. */
export class Ratings {
  constructor(
    private readonly workspace: Workspace,
    readonly codes: () => RatingCode[],
    private readonly hits: HitCounter,
    private readonly traffic: VoteTraffic,
    private readonly ignoredIncident?: string,
  ) {}

  withoutVotesOf(incidentId: string | undefined): Ratings {
    return new Ratings(this.workspace, this.codes, this.hits, this.traffic, incidentId);
  }

  get person(): string {
    return this.workspace.person;
  }

  /** On a hub, nobody votes in another's name. */
  get mayVoteForOthers(): boolean {
    return !this.workspace.user;
  }

  /** On one desktop, a customer's key user and end user vote as other people than the engineer. */
  of(viewer: Viewer): Ratings {
    if (viewer.role === 'engineer' || this.workspace.user) return this;
    const person = [this.workspace.person, viewer.role, attributeValueKey(viewer.customer ?? '')].join(' ');
    return new Ratings({ ...this.workspace, person }, this.codes, this.hits, this.traffic, this.ignoredIncident);
  }

  /** A person has one vote for each document and incident, and may change it or take it back. */
  vote(
    { source, id }: DocumentRef,
    code: string | null,
    problem: string,
    incidentId = NO_INCIDENT,
    person = this.workspace.person,
  ): GivenVote {
    const vote = makeVote(code, problem);
    this.workspace.db.write(() => {
      this.put({ source, id }, vote, incidentId, person);
      this.traffic.onVote({ source, id }, { person, incident: incidentId }, vote);
    });
    return vote;
  }

  /** Stores a vote that was given elsewhere. It is not sent on. */
  put(
    { source, id }: DocumentRef,
    { code, given, context }: GivenVote,
    incidentId = NO_INCIDENT,
    person = this.workspace.person,
  ): void {
    const { db } = this.workspace;
    const known = this.codes().map((candidate) => candidate.code);
    if (code !== null && !known.includes(code))
      throw new StudioError('bad-request', `There is no rating "${code}". Choose from: ${known.join(', ')}.`);
    const key = { source, id, person, incident: incidentId };
    if (code === null) deleteVote(db, key);
    else putVote(db, { ...key, code, given, context });
  }

  /** Deletes the older ones of the votes that this person's studios have sent on a document. */
  keepLatestFromStudios({ source, id }: DocumentRef, most: number): void {
    keepLatestVotes(this.workspace.db, { source, id, person: this.person, incident: IN_STUDIO }, most);
  }

  countHits(documents: DocumentRef[], incidentId?: string): void {
    this.hits.count(documents, incidentId);
  }

  summaryOf(document: Rated, incidentId = NO_INCIDENT): RatingSummary {
    const given = this.votesOn(document);
    const votes = this.chooseCounted(given);
    const weights = votes.map(({ code }) => this.weightOf(code));
    const { approval = 0, votes: sourceVotes = 0 } = document.sourceRating ?? {};
    const counted = votes.length + sourceVotes;
    const tally: Record<string, number> = {};
    for (const { code } of votes) tally[code] = (tally[code] ?? 0) + 1;
    return {
      positive: weights.filter((weight) => weight > 0).length,
      negative: weights.filter((weight) => weight < 0).length,
      votes: tally,
      mine: given.find(({ person, incident }) => person === this.person && incident === incidentId)?.code,
      stars: counted
        ? Math.round(10 + (40 * (sumBy(weights, (weight) => (weight + 1) / 2) + approval * sourceVotes)) / counted) / 10
        : undefined,
      hits: this.hits.hitsOf(document),
    };
  }

  /** What a document's match is multiplied by, for a problem with this context. */
  effectOn(document: Rated, context: Set<string>): number {
    // A customer on a hub could otherwise find out, word by word, what others' problems were about.
    const knowsAll = (this.workspace.user?.role ?? 'engineer') === 'engineer';
    const opinions = this.chooseCounted(this.votesOn(document)).map(({ code, person, context: given }) => {
      const terms = given && (knowsAll || person === this.person) ? given.split(' ') : [];
      const likeness = terms.filter((term) => context.has(term)).length / (Math.sqrt(terms.length * context.size) || 1);
      return { weight: this.weightOf(code), say: UNRELATED_VOTE + (1 - UNRELATED_VOTE) * likeness };
    });
    const { sourceRating } = document;
    if (sourceRating)
      opinions.push({
        weight: 2 * sourceRating.approval - 1,
        say: Math.min(MOST_SOURCE_VOTES, sourceRating.votes * UNRELATED_VOTE),
      });
    return (
      1 +
      (MOST_EFFECT * sumBy(opinions, ({ weight, say }) => weight * say)) /
        (NEUTRAL_VOTES + sumBy(opinions, ({ say }) => say))
    );
  }

  /** Of the votes on one document, those that count. */
  chooseCounted(votes: StoredVote[]): StoredVote[] {
    return chooseCountedVotes(this.workspace.db, votes, (code) => this.weightOf(code), this.traffic.isRatingsFile);
  }

  /** Every vote, in one list for each document. */
  listByDocument(): StoredVote[][] {
    return [...groupBy(listVotes(this.workspace.db), documentKey).values()];
  }

  /** The documents with votes of the wanted codes, the one with the most that count first. */
  rankDocuments(isWanted: (code: RatingCode) => boolean, { evenIfReviewed = false } = {}): Omit<ReviewItem, 'title'>[] {
    const codes = this.codes()
      .filter(isWanted)
      .map(({ code }) => code);
    const all = listVotesWithCodes(this.workspace.db, codes, evenIfReviewed);
    return [...groupBy(all, documentKey).values()]
      .flatMap((votes) =>
        votes.slice(0, 1).map(({ source, id, given }) => ({
          source,
          id,
          given,
          votes: this.chooseCounted(votes).length,
          incidents: [...new Set(votes.map(({ incident }) => incident))].filter((name) => name.startsWith('INC-')),
        })),
      )
      .sort((a, b) => b.votes - a.votes || compareText(b.given, a.given));
  }

  /** The documents with a vote that asks for a review which nobody has done since. */
  reviewQueue(): Omit<ReviewItem, 'title'>[] {
    return this.rankDocuments(({ review }) => review);
  }

  setReviewed(document: DocumentRef, isReviewed: boolean): void {
    markVotesReviewed(this.workspace.db, document, isReviewed);
  }

  private votesOn(document: DocumentRef): StoredVote[] {
    return listVotesOn(this.workspace.db, document).filter(({ incident }) => incident !== this.ignoredIncident);
  }

  /** A vote whose code has been withdrawn stays stored, and is neutral. */
  private weightOf(code: string): number {
    return this.codes().find((candidate) => candidate.code === code)?.weight ?? 0;
  }
}
