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
import { nothing, operation, paths, reading, target } from './operation.ts';

const sourceName = z.string().trim().min(1).max(200);

const importReading = z.object({
  paths,
  dateOrder: z.enum(DATE_ORDERS).optional(),
  encoding: reading.encoding,
  columns: z.record(z.string(), columnTargetSchema).optional(),
});

export const workspaceOperations = {
  'documents.get': operation<SolutionDocument & { extracted: Attributes }>()(
    'read',
    documentRefSchema.extend(viewerSchema.shape),
    'end-user',
  ),
  'documents.preview': operation<ImportPreview>()('files', importReading),
  'documents.import': operation<ImportReport>()(
    'import',
    importReading.extend({
      source: sourceName.optional(),
      type: z.enum(DOCUMENT_TYPES).optional(),
      status: z.enum(DOCUMENT_STATUSES).optional(),
      /** Keep folders of pages in sync from now on. */
      sync: z.boolean().default(true),
    }),
  ),
  'sources.sync': operation<ImportReport[]>()('import', nothing),
  'documents.export': operation<{ documents: number }>()(
    'files',
    z.object({
      source: sourceName.optional(),
      target,
      format: z.enum(EXPORT_FORMATS).default('json-lines'),
      /** The compliance level of CIM-XML. */
      level: z.literal([0, 1, 2]).default(2),
    }),
  ),
  'sources.list': operation<SolutionSource[]>()('read', nothing),
  'sources.live': operation<LiveSource[]>()('read', nothing),
  'sources.openSearch': operation<ListedOpenSearchSource[]>()('files', nothing),
  /** Copies the stored source of that name to the index, which then takes its place. */
  'sources.move': operation<{ documents: number }>()('import', z.object({ to: openSearchSourceSchema })),
  /** With a `url`, the source need not exist yet. */
  'sources.setToken': operation()(
    'write',
    z.object({ name: sourceName, url: plainAddressSchema.optional(), token: z.string().max(10_000) }),
  ),
  'sources.delete': operation()('write', z.object({ name: sourceName })),
  'sources.restore': operation()('write', z.object({ name: sourceName })),

  'sample.load': operation<{ incidentId: string }>()('import', nothing),

  'preferences.get': operation<Record<string, string>>()('read', nothing, 'end-user'),
  'preferences.set': operation()(
    'write',
    z.object({ key: z.string().max(200), value: z.string().max(100_000) }),
    'end-user',
  ),
};
