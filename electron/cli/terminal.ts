import { createInterface } from 'node:readline/promises';
import { text } from 'node:stream/consumers';
import type { Progress } from '#shared/contract.ts';

const CLEAR_LINE = '\r\x1b[K';

/** Text from a user's file must not be able to steer the terminal. */
const replaceControlCharacters = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');

function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
}

export function print(...lines: string[]): void {
  clearProgress();
  process.stdout.write(lines.map((line) => `${replaceControlCharacters(line)}\n`).join(''));
}

export function printJson(value: unknown, indent?: number): void {
  clearProgress();
  process.stdout.write(`${JSON.stringify(value, null, indent)}\n`);
}

export function warn(line: string): void {
  clearProgress();
  process.stderr.write(`${replaceControlCharacters(line)}\n`);
}

export function onProgress({ label, fraction }: Progress): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(
    CLEAR_LINE +
      replaceControlCharacters(`${Math.floor(fraction * 100)}% ${label}`).slice(0, process.stderr.columns - 1),
  );
}

/** From standard input, so that it is in no process list or shell history. A terminal does not show it. */
export async function readSecret(prompt: string): Promise<string> {
  if (!process.stdin.isTTY) return (await text(process.stdin)).replace(/^\uFEFF|\r?\n$/g, '');
  process.stderr.write(`${prompt}: `);
  const reader = createInterface({ input: process.stdin, terminal: true });
  reader.on('SIGINT', () => process.exit(1));
  try {
    return await reader.question('');
  } finally {
    reader.close();
    process.stderr.write('\n');
  }
}
