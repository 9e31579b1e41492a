import { z } from 'zod';
import type { Attributes } from './attributes.ts';
import { columnTargetSchema } from './columns.ts';
import { type DefinitionRef, type DefinitionSummary, definitionRefSchema, type MappingTrial } from './definitions.ts';
import {
  DATE_ORDERS,
  DOCUMENT_STATUSES,
  DOCUMENT_TYPES,
  documentRefSchema,
  type ImportPreview,
  type ImportReport,
  type SolutionDocument,
  type SolutionSource,
} from './documents.ts';
import { StudioError } from './errors.ts';
import type { Evaluation } from './evaluation.ts';
import type { IncidentModel } from './incident-model.ts';
import {
  type AttachmentPage,
  type Incident,
  type IncidentSummary,
  incidentFieldsSchema,
  timeZoneSchema,
} from './incidents.ts';
import { LIMITS } from './limits.ts';
import type { LiveSource } from './live-sources.ts';
import type { RatingCode, RatingSummary, ReviewItem } from './ratings.ts';
import { viewerSchema } from './roles.ts';
import {
  askerSchema,
  type OfferedValue,
  type SearchPath,
  type SearchResult,
  type SearchSubject,
  type SearchTerms,
  searchRequestSchema,
  searchTermsSchema,
} from './search.ts';
import type { TreeRule } from './tree-rules.ts';
import type { ValueType } from './value-ranges.ts';

/** Each lane has its own worker thread, so that no kind of work waits for another. */
export type Lane = 'read' | 'write' | 'analysis' | 'import' | 'files';

function operation<Output = void>() {
  return <Input extends z.ZodType>(lane: Lane, input: Input) =>
    ({ lane, input }) as { lane: Lane; input: Input /** A type alone: there is no such value. */; output: Output };
}

const nothing = z.object({});
const incident = z.object({ incidentId: z.string() });
const attachment = incident.extend({ attachmentId: z.number().int() });
const sourceName = z.string().trim().min(1).max(200);

// Fields named `paths` and `target` name files. The window and the browser send grants in their place.
const paths = z.array(z.string().min(1)).min(1).max(LIMITS.filesPerImport);
const target = z.string().min(1);

const definitionText = z.string().max(LIMITS.definitionChars);
const reading = { provider: z.string().optional(), encoding: z.string().optional() };

const importReading = z.object({
  paths,
  dateOrder: z.enum(DATE_ORDERS).optional(),
  encoding: reading.encoding,
  columns: z.record(z.string(), columnTargetSchema).optional(),
});

export const contract = {
  'context.analyze': operation<IncidentModel & Partial<Pick<Incident, 'subject' | 'description'>>>()(
    'analysis',
    incidentFieldsSchema
      .pick({ reported: true, timeZone: true, requester: true })
      .partial()
      .extend({ paths, ...reading }),
  ),
  'context.tryMapping': operation<MappingTrial>()('analysis', z.object({ text: definitionText, paths })),
  'context.providers': operation<{ name: string; label: string }[]>()('read', nothing),

  'definitions.list': operation<DefinitionSummary[]>()('read', nothing),
  'definitions.get': operation<{ text: string }>()('read', definitionRefSchema),
  'definitions.put': operation<DefinitionRef>()('write', z.object({ text: definitionText })),
  'definitions.import': operation<DefinitionRef[]>()('write', z.object({ paths })),
  'definitions.delete': operation()('write', definitionRefSchema),
  'definitions.treeRules': operation<TreeRule[]>()('read', nothing),

  'incidents.list': operation<IncidentSummary[]>()('read', nothing),
  'incidents.get': operation<Incident>()('read', incident),
  'incidents.model': operation<IncidentModel>()('files', incident),
  'incidents.create': operation<Incident>()('write', incidentFieldsSchema.partial()),
  'incidents.update': operation()('write', incident.extend({ fields: incidentFieldsSchema.partial() })),
  'incidents.delete': operation()('write', incident),
  'incidents.restore': operation()('write', incident),
  'incidents.setSolution': operation()('write', incident.extend({ document: documentRefSchema, kept: z.boolean() })),
  'incidents.search': operation<{
    about: SearchSubject;
    category?: string;
    suggested: SearchTerms;
    saved: SearchTerms | null;
  }>()('read', incident),
  'incidents.saveSearch': operation()('write', incident.extend({ terms: searchTermsSchema.nullable() })),

  'incidents.searchPaths': operation<SearchPath[]>()('read', incident),
  'incidents.recordSearch': operation()('write', incident.extend({ terms: searchTermsSchema, total: z.int().min(0) })),

  'exports.report': operation()('files', incident.extend({ target })),
  'exports.bundle': operation<{ leftOut: string[] }>()('files', incident.extend({ target })),
  'exports.write': operation()(
    'files',
    z.object({ target, content: z.string(), encoding: z.enum(['utf8', 'base64']).default('utf8') }),
  ),

  'attachments.add': operation()('analysis', incident.extend({ paths, ...reading })),
  'attachments.addText': operation()(
    'analysis',
    incident.extend({ text: z.string().min(1).max(LIMITS.documentChars) }),
  ),
  'attachments.reread': operation()('analysis', attachment.extend(reading)),
  'attachments.delete': operation()('analysis', attachment),
  'attachments.restore': operation()('analysis', attachment),
  'attachments.lines': operation<AttachmentPage>()(
    'files',
    attachment.extend({ from: z.number().int().min(1), count: z.number().int().min(1).max(1_000) }),
  ),
  'attachments.find': operation<{ line: number | null }>()(
    'files',
    attachment.extend({ text: z.string().min(1).max(1_000), after: z.number().int().min(0) }),
  ),
  'attachments.picture': operation<{ dataUrl: string }>()('files', attachment),
  'attachments.setTimeZone': operation()('write', attachment.extend({ timeZone: timeZoneSchema.nullable() })),
  'attachments.save': operation()('files', attachment.extend({ target })),

  'search.run': operation<SearchResult>()('read', searchRequestSchema),
  'search.similar': operation<{ id: string; hits: string[] }[]>()(
    'read',
    z.object({ paths, limit: searchRequestSchema.shape.limit }),
  ),
  'search.evaluate': operation<Evaluation>()(
    'analysis',
    /** Of the problems with a known answer, the newest first. */
    z.object({ skip: z.int().min(0).default(0), limit: z.int().min(1).default(1_000) }),
  ),
  'search.assist': operation<{ spelling?: string; attributes: OfferedValue[] }>()(
    'read',
    askerSchema.extend({ text: searchTermsSchema.shape.text }),
  ),
  'attributes.names': operation<{ name: string; type: ValueType }[]>()('read', askerSchema),
  'attributes.values': operation<{ total: number; values: OfferedValue[] }>()(
    'read',
    askerSchema.extend({
      name: z.string(),
      filter: z.string().default(''),
      offset: z.int().min(0).default(0),
      limit: z.int().min(1).max(1_000).default(50),
    }),
  ),

  'ratings.vote': operation<RatingSummary>()(
    'write',
    viewerSchema.extend({
      document: documentRefSchema,
      code: z.string().nullable(),
      incidentId: z.string().optional(),
      /** What was searched for, where there is no incident. */
      text: searchTermsSchema.shape.text,
      /** For a program that passes on the votes of several people. */
      person: z.string().min(1).max(200).optional(),
    }),
  ),
  'ratings.codes': operation<RatingCode[]>()('read', nothing),
  'ratings.reviewQueue': operation<ReviewItem[]>()('read', nothing),
  'ratings.setReviewed': operation()('write', z.object({ document: documentRefSchema, reviewed: z.boolean() })),

  'documents.get': operation<SolutionDocument & { extracted: Attributes }>()(
    'read',
    documentRefSchema.extend(viewerSchema.shape),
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
  'documents.export': operation<{ documents: number }>()('files', z.object({ source: sourceName.optional(), target })),
  'sources.list': operation<SolutionSource[]>()('read', nothing),
  'sources.live': operation<LiveSource[]>()('read', nothing),
  'sources.setToken': operation()('write', z.object({ name: sourceName, token: z.string().max(10_000) })),
  'sources.delete': operation()('write', z.object({ name: sourceName })),
  'sources.restore': operation()('write', z.object({ name: sourceName })),

  'sample.load': operation<{ incidentId: string }>()('import', nothing),

  'workspace.tidy': operation()('import', nothing),
  'preferences.get': operation<Record<string, string>>()('read', nothing),
  'preferences.set': operation()('write', z.object({ key: z.string().max(200), value: z.string().max(100_000) })),
};

export type OperationName = keyof typeof contract;
export type InputOf<Name extends OperationName> = z.input<(typeof contract)[Name]['input']>;
export type ParsedInputOf<Name extends OperationName> = z.output<(typeof contract)[Name]['input']>;
export type OutputOf<Name extends OperationName> = (typeof contract)[Name]['output'];

export interface Progress {
  label: string;
  /** 0 to 1. */
  fraction: number;
  /** Of a search, the result so far. */
  partial?: SearchResult;
}

export interface CallOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export type Call = <Name extends OperationName>(
  name: Name,
  input: InputOf<Name>,
  options?: CallOptions,
) => Promise<OutputOf<Name>>;

export type Handlers<Names extends OperationName = OperationName> = {
  [Name in Names]: (input: ParsedInputOf<Name>, options: CallOptions) => OutputOf<Name> | Promise<OutputOf<Name>>;
};

/** The operations whose names start with one of the given groups, such as `incidents`. */
export type OperationsOf<Group extends string> = Extract<OperationName, `${Group}.${string}`>;

export function parseOperationName(name: unknown): OperationName {
  if (typeof name === 'string' && Object.hasOwn(contract, name)) return name as OperationName;
  throw new StudioError('not-found', `There is no operation "${String(name)}".`);
}

export function parseInput<Name extends OperationName>(name: Name, input: unknown): ParsedInputOf<Name> {
  const parsed = contract[name].input.safeParse(input);
  if (parsed.success) return parsed.data as ParsedInputOf<Name>;
  throw new StudioError('bad-request', `Invalid input for ${name}: ${describeIssues(parsed.error)}`);
}

export const describeIssues = (error: z.ZodError): string =>
  error.issues.map(({ path, message }) => (path.length ? `${path.join('.')}: ${message}` : message)).join('; ');
