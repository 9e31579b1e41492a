import * as z from 'zod';
import { commonFieldsSchema, messageSchema } from '../incidents.ts';
import { LIMITS } from '../limits.ts';
import { givenAnswerSchema } from '../wizard.ts';

// The types and the roles are in the order of the DMTF's value maps: a name's index is its code.
export const TRANSACTION_TYPES = [
  'Service_Request',
  'Entitlement',
  'Problem_Submittal',
  'Accept_Problem',
  'Problem_Resolution',
  'Request_Problem_Information',
  'Provide_Problem_Information',
  'Provide_Admin_Information',
  'Query_Incident',
  'Confirm_Close',
  'Reject_Resolution',
  'Request_Closure',
] as const;
export type TransactionType = (typeof TRANSACTION_TYPES)[number];

export const STATEMENT_ROLES = [
  'Description',
  'Symptom',
  'Error_Message',
  'Objective',
  'Evidence',
  'Cause',
  'Work_Around',
  'Fix',
  'Answer',
  'Keyword',
  'Changes',
  'Title',
] as const;
export type StatementRole = (typeof STATEMENT_ROLES)[number];

export const SIDES = ['requester', 'provider'] as const;
export type Side = (typeof SIDES)[number];

const id = z.string().min(1).max(200);
const line = z.string().trim().max(1_000);
const listOf = <Item extends z.ZodType>(item: Item) => z.array(item).max(LIMITS.objectsPerTransaction);
/** 1 is the most urgent. */
const level = z.int().min(1).max(5);

const contactSchema = z.object({ firstName: line, lastName: line, phone: line, email: line }).partial();
export type Contact = z.infer<typeof contactSchema>;

const statementSchema = z.object({ id, role: z.enum(STATEMENT_ROLES), text: z.string().max(LIMITS.queryChars) });
export type Statement = z.infer<typeof statementSchema>;

const sentFileSchema = z.object({
  id,
  name: z.string().min(1).max(4_000),
  sha256: z.string().regex(/^[\da-f]{64}$/),
  bytes: z.int().min(0),
});
export type SentFile = z.infer<typeof sentFileSchema>;

/** All are optional here, so that what a transaction lacks is refused by name and with a status. */
export const contentSchema = z
  .object({
    /** What was done, for the activity log. */
    activity: messageSchema,
    comment: messageSchema,
    contractId: line,
    contact: contactSchema,
    isEntitled: z.boolean(),
    severity: level,
    priority: level,
    responseTime: z.iso.datetime(),
    /** Of the problem. One with a known id replaces that statement. */
    statements: listOf(statementSchema),
    solution: z.object({ title: line, abstract: messageSchema, statements: listOf(statementSchema) }).partial(),
    /** The ids of statements and attachments that their sender takes back. */
    deleted: listOf(id),
    providerId: line,
    /** The id of the resolution that is confirmed or rejected. */
    answers: id,
  })
  .partial();
export type Content = z.infer<typeof contentSchema>;

export const transactionSchema = contentSchema.extend({
  id,
  type: z.enum(TRANSACTION_TYPES),
  from: z.enum(SIDES),
  time: z.iso.datetime(),
  /** The user's name, on a hub. */
  author: z.string().max(200).optional(),
  requesterId: line.optional(),
  attachments: listOf(sentFileSchema).optional(),
  /** What the studio knows of a report beyond the standard's fields. */
  report: commonFieldsSchema
    .pick({ category: true, reported: true, timeZone: true })
    .extend({ answers: z.array(givenAnswerSchema).max(LIMITS.wizardAnswers) })
    .optional(),
});
export type Transaction = z.infer<typeof transactionSchema>;

export const describeContact = ({ firstName, lastName, phone, email }: Contact): string =>
  [[firstName, lastName].filter(Boolean).join(' '), phone, email].filter(Boolean).join(', ');

export const findStatementText = (statements: Statement[] = [], role: StatementRole): string =>
  statements.find((statement) => statement.role === role)?.text.trim() ?? '';

/** All but the title, each under its role where that says something. */
export const describeStatements = (statements: Statement[] = []): string =>
  statements
    .filter(({ role }) => role !== 'Title')
    .map(({ role, text }) => (role === 'Description' || role === 'Fix' ? text : `${role.replace('_', ' ')}: ${text}`))
    .join('\n\n');
