import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Finding } from '#shared/incident-model.ts';

/** Only the start of a message counts, so a longer one gains nothing. */
const MESSAGE_CHARS = 300;
/** A shorter line, such as "FAILED", says too little to count when it is quoted. */
const QUOTE_LETTERS = 20;

/** A failure whose cause is known. */
export interface Case {
  id: string;
  /** Cases of one group are alike, so a fair test holds out whole groups. */
  group: string;
  subject?: string;
  files: string[];
  /** Either the lines that state it, or words that name it, and then perhaps words for its mechanism. */
  cause: { file?: string; lines?: [first: number, last: number]; anyOf?: string[]; saying?: string[] };
}

export type Claim = Pick<Finding, 'attachment' | 'line' | 'message'>;

const readLines = (path: string): string[] => readFileSync(path, 'utf8').split(/\r{0,2}\n|\r/);

export const readCases = (folder: string): Case[] =>
  readLines(join(folder, 'cases.jsonl'))
    .filter(Boolean)
    .map((line): Case => JSON.parse(line))
    .map((known) => ({ ...known, files: known.files.map((file) => join(folder, file)) }));

const normalize = (text: string): string => stripVTControlCharacters(text).trim().toLowerCase();

/** A finding is right if it points to a labelled line, quotes one, or names the labelled object and its mechanism. */
export function createJudge({ files, cause }: Case): (claim: Claim) => boolean {
  const texts = new Map(files.map((path) => [basename(path), readLines(path)]));
  const labelledFile = basename(cause.file ?? '');
  const [first, last] = cause.lines ?? [0, 0];
  const labelled = (texts.get(labelledFile) ?? []).slice(first - 1, last).map(normalize);
  const quotes = labelled.filter((line) => line.replace(/\W/g, '').length >= QUOTE_LETTERS);
  const names = [...(cause.anyOf ?? []).map(normalize), ...quotes];
  return ({ attachment, line = 0, message }) => {
    if (attachment === labelledFile && line >= first && line <= last) return true;
    const said = normalize(message.slice(0, MESSAGE_CHARS));
    const shown = normalize(`${attachment}\n${texts.get(attachment)?.[line - 1] ?? ''}\n${said}`);
    const namesMechanism = cause.saying?.some((word) => said.includes(word)) ?? true;
    return namesMechanism && names.some((name) => shown.includes(name));
  };
}
