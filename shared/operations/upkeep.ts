import * as z from 'zod';
import { countOf } from '../wording.ts';
import { ADMINISTER, audited, LOCAL } from './access-policies.ts';
import { paths, target } from './file-fields.ts';
import { nothing, operation } from './operation.ts';
import { ALL_TOPICS, WORKSPACE_CONTENT } from './topics.ts';

export const BACKUP_EXTENSION = '.ssbackup';

export interface BackupReport {
  attachments: number;
  /** Those of them whose files were gone or damaged. */
  missing: number;
}

export interface RestoreReport extends BackupReport {
  /** The folder that holds the workspace as it was before. */
  replaced?: string;
  /** What an administrator has to check about access. */
  warnings: string[];
}

export interface CheckReport {
  documents: number;
  attachments: number;
  problems: string[];
  /** What has been repaired. */
  notices: string[];
}

export interface CustomerHoldings {
  incidents: number;
  /** Imported ones that are about this customer alone. */
  documents: number;
  users: number;
  records: number;
}

const customer = z.object({ name: z.string().trim().min(1).max(1_000) });

export const upkeepOperations = {
  /** `backups` are the automatic ones, the latest first. */
  'workspace.describe': operation<{ folder: string; isReadOnly: boolean; backups: string[] }>()({
    lane: 'read',
    input: nothing,
    leastRole: 'end-user',
    accessPolicy: LOCAL,
    reads: ['backups'],
  }),
  /** What the studio has done unasked, each told once, which is why the answer cannot be kept. */
  'workspace.notices': operation<string[]>()({
    lane: 'read',
    input: nothing,
    accessPolicy: LOCAL,
    invalidates: [],
  }),
  'workspace.tidy': operation()({
    lane: 'import',
    input: nothing,
    accessPolicy: LOCAL,
    invalidates: ['backups'],
  }),
  'workspace.check': operation<CheckReport>()({
    lane: 'import',
    input: nothing,
    accessPolicy: LOCAL,
    invalidates: ['documents'],
  }),
  'workspace.backup': operation<BackupReport>()({
    lane: 'import',
    input: z.object({ target }),
    accessPolicy: LOCAL,
    invalidates: ['backups'],
  }),
  'workspace.restore': operation<RestoreReport>()({
    lane: 'import',
    input: z.object({ paths: paths.length(1) }),
    accessPolicy: LOCAL,
    invalidates: ALL_TOPICS,
  }),

  /** What `erase.customer` would delete. */
  'erase.holdings': operation<CustomerHoldings>()({
    lane: 'files',
    input: customer,
    accessPolicy: ADMINISTER,
    reads: ['incidents', 'documents', 'definitions', 'users'],
  }),
  // These delete for good.
  'erase.trash': operation()({
    lane: 'import',
    input: nothing,
    accessPolicy: audited(ADMINISTER),
    invalidates: WORKSPACE_CONTENT,
  }),
  'erase.incident': operation()({
    lane: 'import',
    input: z.object({ incidentId: z.string() }),
    accessPolicy: audited(ADMINISTER),
    invalidates: WORKSPACE_CONTENT,
  }),
  'erase.customer': operation<CustomerHoldings>()({
    lane: 'import',
    input: customer,
    accessPolicy: audited(ADMINISTER),
    invalidates: [...WORKSPACE_CONTENT, 'users'],
  }),
};

export const describeBackup = ({ attachments, missing }: BackupReport): string =>
  `the database and ${countOf(attachments - missing, 'attachment')}${missing ? `; ${missing} more are missing or damaged` : ''}`;

export const describeCheck = ({ documents, attachments, problems, notices }: CheckReport): string[] => [
  ...notices,
  ...(problems.length
    ? problems
    : [
        `All is well: the database, the index of ${countOf(documents, 'document')}, and ${countOf(attachments, 'attachment')}.`,
      ]),
];

export const describeHoldings = ({ incidents, documents, users, records }: CustomerHoldings): string =>
  [
    `${countOf(incidents, 'incident')} with the attachments`,
    countOf(documents, 'imported document'),
    countOf(users, 'user'),
    countOf(records, 'customer record'),
  ].join(', ');
