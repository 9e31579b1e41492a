import type { User } from '#shared/access.ts';
import type { ChangeIncident } from '../incidents/solved-incidents.ts';
import type { Ratings } from '../ratings/ratings.ts';
import type { DocumentAccess } from '../sources/document-access.ts';
import type { Workspace } from '../store/workspace.ts';

/** What the exchange works with, for one caller. */
export interface ExchangeContext extends Workspace {
  documents: DocumentAccess;
  ratings: Ratings;
  changeIncident: ChangeIncident;
  /** The user as whom this studio has joined a hub, if it has. */
  findHubUser(): User | undefined;
  /** The id by which other workspaces know this one as the owner of a log. The first call stores it. */
  readOwnerId(): string;
}
