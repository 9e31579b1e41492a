import * as z from 'zod';
import { countOf } from '../wording.ts';
import { nothing, operation, paths, target } from './operation.ts';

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
  'workspace.describe': operation<{ folder: string; isReadOnly: boolean; backups: string[] }>()(
    'read',
    nothing,
    'end-user',
  ),
  /** What the studio has done unasked, each told once. */
  'workspace.notices': operation<string[]>()('read', nothing),
  'workspace.tidy': operation()('import', nothing),
  'workspace.check': operation<CheckReport>()('import', nothing),
  'workspace.backup': operation<BackupReport>()('import', z.object({ target })),
  'workspace.restore': operation<RestoreReport>()('import', z.object({ paths: paths.length(1) })),

  /** What `erase.customer` would delete. */
  'erase.holdings': operation<CustomerHoldings>()('files', customer),
  // These delete for good.
  'erase.trash': operation()('import', nothing),
  'erase.incident': operation()('import', z.object({ incidentId: z.string() })),
  'erase.customer': operation<CustomerHoldings>()('import', customer),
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
