import { readFile } from 'node:fs/promises';
import { StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { formatBytes } from '#shared/wording.ts';
import type { InputFile } from './files.ts';
import { readBytes } from './text-file.ts';

const SIGNATURES: [type: string, start: RegExp][] = [
  ['image/png', /^89504e47/],
  ['image/jpeg', /^ffd8ff/],
  ['image/gif', /^47494638/],
  ['image/webp', /^52494646.{8}57454250/],
  ['image/bmp', /^424d.{8}00000000/],
];

export function detectPictureType(head: Buffer): string | undefined {
  const start = head.toString('hex', 0, 12);
  return SIGNATURES.find(([, signature]) => signature.test(start))?.[0];
}

export async function pictureDataUrl({ name, path, bytes }: InputFile): Promise<string> {
  const type = detectPictureType(await readBytes(path, 0, 12));
  if (!type) throw new StudioError('bad-input', `${name} is not a picture.`);
  if (bytes > LIMITS.pictureBytes)
    throw new StudioError(
      'limit',
      `${name} is larger than ${formatBytes(LIMITS.pictureBytes)}. Save a copy to see it.`,
    );
  return `data:${type};base64,${await readFile(path, 'base64')}`;
}
