import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeIssues } from '#shared/contract.ts';
import { parseYaml } from '../intake/data-document.ts';
import { type LogFormat, logFormatSchema } from './log-format-schema.ts';

/** The definitions of the built-in log formats, in the order of their files' names. */
export function readFormatFiles(folder: string): LogFormat[] {
  const names = readdirSync(folder).filter((name) => name.endsWith('.yaml'));
  return names.sort().map((name) => {
    const { values, damage } = parseYaml(readFileSync(join(folder, name), 'utf8'), true);
    if (damage) throw new Error(`${name}: ${damage}`);
    const parsed = logFormatSchema.safeParse(values[0]);
    if (!parsed.success) throw new Error(`${name}: ${describeIssues(parsed.error)}`);
    return parsed.data;
  });
}

/** What the program needs of them when it runs. */
export const withoutSamples = (formats: LogFormat[]): LogFormat[] => formats.map(({ samples, ...format }) => format);
