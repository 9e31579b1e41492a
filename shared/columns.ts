import * as z from 'zod';

export const COLUMN_FIELDS = [
  'id',
  'title',
  'body',
  'resolution',
  'comment',
  'created',
  'updated',
  'url',
  'duplicateOf',
  'stars',
  'unused',
] as const;
export type ColumnField = (typeof COLUMN_FIELDS)[number];

export const COLUMN_FIELD_LABELS: Record<ColumnField, string> = {
  id: 'ID',
  title: 'Title',
  body: 'Description',
  resolution: 'Fix',
  comment: 'Comment',
  created: 'Created',
  updated: 'Updated',
  url: 'Address of the original',
  duplicateOf: 'Duplicate of',
  stars: 'Rating, 1 to 5 stars',
  unused: 'Kept, but not searched',
};

export const columnTargetSchema = z.union([
  z.enum(COLUMN_FIELDS),
  z.templateLiteral(['attribute:', z.string().min(1)]),
]);
/** What a column holds: a field of the document, or the values of an attribute. */
export type ColumnTarget = z.infer<typeof columnTargetSchema>;

/** By column name. Columns that share a name share a target. */
export type ColumnMapping = Record<string, ColumnTarget>;

export interface MappedColumn {
  name: string;
  target: ColumnTarget;
  example: string;
}
