import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The files in `binary/` are made up. Those that are locked have the password `abc`. */
export const locateBinaryFile = (name: string): string => join(import.meta.dirname, 'binary', name);

export const readBinaryFile = (name: string): Buffer => readFileSync(locateBinaryFile(name));
