import * as z from 'zod';
import { LIMITS } from '../limits.ts';

export type FileUse = 'read' | 'write';

/** The mark on the schema of a field that names a file. It is also a keyword in the description of the API. */
const FILE_MARK = 'x-file';

const markAsFile = (use: FileUse, description: string) =>
  z
    .string()
    .min(1)
    .meta({ [FILE_MARK]: use, description });

// The command line gives a path in these fields. A window or a browser gives the token of a grant.
export const fileToRead = markAsFile('read', 'The token of an upload.');
export const target = markAsFile('write', 'The token of a download.');
export const paths = z.array(fileToRead).min(1).max(LIMITS.filesPerImport);

type Schema = z.core.$ZodType;
const knownToNameFiles = new WeakMap<Schema, boolean>();

/** Zod does the search, so that no kind of schema hides a mark. */
function namesFiles(schema: Schema): boolean {
  let isFound = knownToNameFiles.get(schema);
  if (isFound === undefined) {
    isFound = JSON.stringify(z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' })).includes(
      `"${FILE_MARK}"`,
    );
    knownToNameFiles.set(schema, isFound);
  }
  return isFound;
}

/** A copy of a parsed value in which each file is replaced, whatever the name and the depth of its field. */
export function replaceFiles(schema: Schema, value: unknown, replace: (file: string, use: FileUse) => string): unknown {
  if (value === undefined || value === null || !namesFiles(schema)) return value;
  const within = (part: Schema | undefined, partValue: unknown) => part && replaceFiles(part, partValue, replace);
  const withinFields = (findPart: (field: string) => Schema | undefined) =>
    Object.fromEntries(Object.entries(value).map(([field, entry]) => [field, within(findPart(field), entry)]));

  const use = z.globalRegistry.get(schema)?.[FILE_MARK] as FileUse | undefined;
  if (use) return replace(String(value), use);
  if (schema instanceof z.ZodObject) return withinFields((field) => schema.shape[field] ?? schema.def.catchall);
  if (schema instanceof z.ZodRecord && !namesFiles(schema.keyType)) return withinFields(() => schema.valueType);
  if (schema instanceof z.ZodArray) return (value as unknown[]).map((item) => within(schema.element, item));
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodNullable || schema instanceof z.ZodDefault)
    return within(schema.unwrap(), value);
  if (schema instanceof z.ZodUnion) {
    const fitting = schema.options.find((option) => z.safeParse(option, value).success);
    return within(fitting, value);
  }
  // Passing the value on would let a page name any path.
  throw new Error(`A file field cannot stand in a schema of the type "${schema._zod.def.type}".`);
}
