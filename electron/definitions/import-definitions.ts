import type { DefinitionRef } from '#shared/definitions.ts';
import { describeError, StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { formatBytes } from '#shared/wording.ts';
import { type InputFile, listFiles } from '../intake/files.ts';
import { openTextFile } from '../intake/text-file.ts';
import type { Database } from '../store/database.ts';
import { putDefinition } from './definition-store.ts';
import type { Definition } from './schemas.ts';

/** What a user's definition must pass before it is stored. The folders that use definitions know that best. */
export interface DefinitionChecks {
  read(text: string): Definition;
  requireFreeName(definition: Definition): void;
}

async function readText(file: InputFile): Promise<string> {
  if (file.bytes > LIMITS.definitionChars)
    throw new Error(`The file is larger than ${formatBytes(LIMITS.definitionChars)}.`);
  const opened = await openTextFile(file);
  if (!opened) throw new Error('This is not a text file.');
  if (opened.encoding.isDoubtful)
    throw new Error('The file is not UTF-8, and has too little text to tell its encoding. Save it as UTF-8.');
  const text = await opened.text();
  const damagedLine = text.split('\n').findIndex((line) => line.includes('\uFFFD')) + 1;
  if (damagedLine) throw new Error(`Line ${damagedLine} has a byte that is no character in ${opened.encoding.name}.`);
  return text;
}

/** Stores all the files or, if one is wrong, none. */
export async function importDefinitions(
  db: Database,
  checks: DefinitionChecks,
  paths: string[],
): Promise<DefinitionRef[]> {
  const read: { text: string; definition: Definition }[] = [];
  for (const file of (await listFiles(paths, LIMITS.filesPerIncident)).files) {
    try {
      const text = await readText(file);
      read.push({ text, definition: checks.read(text) });
    } catch (error) {
      throw new StudioError('bad-input', `${file.name}: ${describeError(error)}`);
    }
  }
  return db.write(() =>
    read.map(({ text, definition }) => {
      checks.requireFreeName(definition);
      return putDefinition(db, text, definition);
    }),
  );
}
