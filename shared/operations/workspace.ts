import * as z from 'zod';
import type { Attributes } from '../attributes.ts';
import { columnTargetSchema } from '../columns.ts';
import {
  DATE_ORDERS,
  DOCUMENT_STATUSES,
  DOCUMENT_TYPES,
  documentRefSchema,
  EXPORT_FORMATS,
  type ImportPreview,
  type ImportReport,
  type SolutionDocument,
  type SolutionSource,
} from '../documents.ts';
import { plainAddressSchema } from '../links.ts';
import type { LiveSource } from '../live-sources.ts';
import { type ListedOpenSearchSource, openSearchSourceSchema } from '../opensearch-sources.ts';
import { viewerSchema } from '../roles.ts';
import { ADMINISTER, AUDITED, audited, LOCAL, OPEN } from './access-policies.ts';
import { paths, target } from './file-fields.ts';
import { nothing, operation, reading } from './operation.ts';
import { WORKSPACE_CONTENT } from './topics.ts';

const sourceName = z.string().trim().min(1).max(200);

const importReading = z.object({
  paths,
  dateOrder: z.enum(DATE_ORDERS).optional(),
  encoding: reading.encoding,
  columns: z.record(z.string(), columnTargetSchema).optional(),
});

export const workspaceOperations = {
  'documents.get': operation<SolutionDocument & { extracted: Attributes }>()({
    lane: 'read',
    input: documentRefSchema.extend(viewerSchema.shape),
    leastRole: 'end-user',
    accessPolicy: OPEN,
    reads: ['documents', 'definitions'],
  }),
  'documents.preview': operation<ImportPreview>()({
    lane: 'files',
    input: importReading,
    accessPolicy: OPEN,
    reads: ['documents', 'definitions'],
  }),
  'documents.import': operation<ImportReport>()({
    lane: 'import',
    input: importReading.extend({
      source: sourceName.optional(),
      type: z.enum(DOCUMENT_TYPES).optional(),
      status: z.enum(DOCUMENT_STATUSES).optional(),
      /** Keep folders of pages in sync from now on. */
      sync: z.boolean().default(true),
    }),
    accessPolicy: AUDITED,
    invalidates: ['documents'],
  }),
  'sources.sync': operation<ImportReport[]>()({
    lane: 'import',
    input: nothing,
    accessPolicy: LOCAL,
    invalidates: ['documents'],
  }),
  'documents.export': operation<{ documents: number }>()({
    lane: 'files',
    input: z.object({
      source: sourceName.optional(),
      target,
      format: z.enum(EXPORT_FORMATS).default('json-lines'),
      /** The compliance level of CIM-XML. */
      level: z.literal([0, 1, 2]).default(2),
    }),
    accessPolicy: AUDITED,
    invalidates: [],
  }),
  'sources.list': operation<SolutionSource[]>()({
    lane: 'read',
    input: nothing,
    accessPolicy: OPEN,
    reads: ['documents', 'definitions'],
  }),
  'sources.live': operation<LiveSource[]>()({
    lane: 'read',
    input: nothing,
    accessPolicy: ADMINISTER,
    reads: ['definitions'],
  }),
  'sources.openSearch': operation<ListedOpenSearchSource[]>()({
    lane: 'files',
    input: nothing,
    accessPolicy: ADMINISTER,
    reads: ['documents', 'definitions'],
  }),
  /** Copies the stored source of that name to the index, which then takes its place. */
  'sources.move': operation<{ documents: number }>()({
    lane: 'import',
    input: z.object({ to: openSearchSourceSchema }),
    accessPolicy: audited(ADMINISTER),
    invalidates: ['documents', 'definitions'],
  }),
  /** With a `url`, the source need not exist yet. */
  'sources.setToken': operation()({
    lane: 'write',
    input: z.object({ name: sourceName, url: plainAddressSchema.optional(), token: z.string().max(10_000) }),
    accessPolicy: audited(ADMINISTER),
    invalidates: ['definitions'],
  }),
  'sources.delete': operation()({
    lane: 'write',
    input: z.object({ name: sourceName }),
    accessPolicy: AUDITED,
    invalidates: ['documents'],
  }),
  'sources.restore': operation()({
    lane: 'write',
    input: z.object({ name: sourceName }),
    accessPolicy: AUDITED,
    invalidates: ['documents'],
  }),

  'sample.load': operation<{ incidentId: string }>()({
    lane: 'import',
    input: nothing,
    accessPolicy: audited(ADMINISTER),
    invalidates: WORKSPACE_CONTENT,
  }),

  'preferences.get': operation<Record<string, string>>()({
    lane: 'read',
    input: nothing,
    leastRole: 'end-user',
    accessPolicy: OPEN,
    reads: ['preferences'],
  }),
  'preferences.set': operation()({
    lane: 'write',
    input: z.object({ key: z.string().max(200), value: z.string().max(100_000) }),
    leastRole: 'end-user',
    accessPolicy: OPEN,
    invalidates: ['preferences'],
  }),
};
