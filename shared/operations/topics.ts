/**
 * What can change in a workspace. An answer is out of date once an operation has invalidated a topic that it read.
 */
export const ALL_TOPICS = [
  /** Their fields, status, activity, solutions and conversation. */
  'incidents',
  /** Attachments, the incident models made of them, and verdicts on findings. */
  'analyses',
  /** The search terms that are kept with an incident. */
  'savedSearches',
  /** The searches that were tried for an incident. */
  'searchPaths',
  /** Solution sources and what they hold, which includes solved incidents, published drafts and packs. */
  'documents',
  'ratings',
  'drafts',
  /** Proposed changes to a document's attributes. */
  'proposals',
  'definitions',
  /** Loaded CIM classes. */
  'classes',
  'redactionRules',
  /** The link to a hub, and the changes that wait to be sent there. */
  'hub',
  /** Users, their tokens and certificates, and the audit log of changes to them. */
  'users',
  'backups',
  'preferences',
] as const;
export type Topic = (typeof ALL_TOPICS)[number];

/** What decides the result of a search. */
export const SEARCHED: readonly Topic[] = ['documents', 'ratings', 'definitions'];

/** A transaction can bring attachments, close its incident, which makes it a document, and wait for a hub. */
export const EXCHANGED: readonly Topic[] = ['incidents', 'analyses', 'documents', 'hub'];

/** All that a sync or a file from another workspace can bring or take away. */
export const WORKSPACE_CONTENT: readonly Topic[] = [
  'incidents',
  'analyses',
  'searchPaths',
  'documents',
  'ratings',
  'drafts',
  'proposals',
  'definitions',
  'hub',
];
