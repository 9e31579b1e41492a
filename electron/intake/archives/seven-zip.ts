import { on } from 'node:events';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { StudioError } from '#shared/errors.ts';
import type { InputFile } from '../files.ts';
import { readBytes } from '../text-file.ts';
import { type ArchiveMember, LINK_REFUSAL, PASSWORD_REFUSAL, Refusal } from './format.ts';

export interface SevenZipJob {
  descriptor: number;
  bytes: number;
  type: string;
  /** Counts the events that are posted and not yet taken. The thread waits while there are too many. */
  unread: Int32Array;
}

export type SevenZipEvent =
  | { kind: 'file'; name: string; position: number }
  | { kind: 'bytes'; bytes: Uint8Array }
  | { kind: 'link' }
  | { kind: 'complaint'; line: string }
  | { kind: 'end' };

type Transfer = (stream: { path: string }, buffer: Int8Array, offset: number, length: number, at: number) => number;

/** The parts of Emscripten's file system that the thread uses or replaces. */
export interface HookedFileSystem {
  writeFile(path: string, content: string): void;
  lookupPath(path: string): { node: { usedBytes: number; stream_ops: { read: Transfer } } };
  open(path: string, flags: number, mode: number): unknown;
  write: Transfer;
  symlink(): void;
}

const ENCODED_HEADER = 0x17;
const AES_METHOD = Buffer.from('06f10701', 'hex');
const MEMBER_COMPLAINT = /^ERROR: (.+?) : (.+)$/;
const CAUSES: [complaint: RegExp, cause: string][] = [
  [/Unexpected end|Unavailable|Missing volume/i, 'its end is missing, or is in another part of a split archive'],
  [/CRC/, 'its checksum is wrong'],
  [/Unsupported/i, 'it is packed by a method that is not known'],
  [/allocate|memory/i, 'it needs more memory than there is'],
  [/after the end/i, 'other data follows its end'],
  [/Cannot open|Headers Error/i, 'its list of files is unreadable, or is in another part of a split archive'],
];

const explain = (complaint: string): string =>
  CAUSES.find(([pattern]) => pattern.test(complaint))?.[1] ?? 'its packed data is corrupt';

const asksForPassword = (complaint: string): boolean => /Wrong password/i.test(complaint);

async function* runSevenZip(
  file: InputFile,
  type: string,
  signal?: AbortSignal,
): AsyncGenerator<SevenZipEvent, undefined> {
  const archive = await open(file.path);
  const unread = new Int32Array(new SharedArrayBuffer(4));
  const job: SevenZipJob = { descriptor: archive.fd, bytes: file.bytes, type, unread };
  const thread = new Worker(join(import.meta.dirname, 'seven-zip-thread.cjs'), { workerData: job, execArgv: [] });
  try {
    for await (const [event] of on(thread, 'message', { signal }) as AsyncIterable<[SevenZipEvent]>) {
      if (event.kind === 'end') return;
      Atomics.sub(unread, 0, 1);
      Atomics.notify(unread, 0);
      yield event;
    }
  } finally {
    await thread.terminate();
    await archive.close();
  }
}

/** With a wrong password, 7-Zip may stumble over a 7z's encrypted list of files before it can name the cause. */
async function hasEncryptedNames({ path, bytes }: InputFile): Promise<boolean> {
  const start = await readBytes(path, 0, 32);
  const headerAt = start.length === 32 ? 32 + Number(start.readBigUInt64LE(12)) : bytes;
  if (headerAt >= bytes) return false;
  const header = await readBytes(path, headerAt, 256);
  return header[0] === ENCODED_HEADER && header.includes(AES_METHOD);
}

/** Each member has to be opened, or passed over, before the next is asked for. */
export async function* unpackWithSevenZip(
  file: InputFile,
  type: string,
  signal?: AbortSignal,
): AsyncIterable<ArchiveMember> {
  if (type === '7z' && (await hasEncryptedNames(file))) throw new StudioError('bad-input', PASSWORD_REFUSAL);
  const events = runSevenZip(file, type, signal);
  const next = async () => (await events.next()).value;
  let event: SevenZipEvent | undefined;

  /** Leaves `event` at the first one that is not about this member. */
  async function* readMember(name: string): AsyncIterable<Uint8Array> {
    for (event = await next(); event?.kind === 'bytes'; event = await next()) yield event.bytes;
    if (event?.kind === 'link') throw new Refusal(LINK_REFUSAL);
    const [, complaint, about] = (event?.kind === 'complaint' && MEMBER_COMPLAINT.exec(event.line)) || [];
    if (!complaint || about !== name) return;
    event = await next();
    throw asksForPassword(complaint) ? new Refusal(PASSWORD_REFUSAL) : new Error(explain(complaint));
  }

  const ofArchive: string[] = [];
  let current: string | undefined;
  try {
    event = await next();
    while (event) {
      const taken: SevenZipEvent = event;
      if (taken.kind === 'file') {
        const { name, position } = taken;
        current = name;
        yield { name, span: [position, position], open: () => readMember(name) };
      } else if (taken.kind === 'complaint') {
        const [, complaint, name] = MEMBER_COMPLAINT.exec(taken.line) ?? [];
        if (!complaint || !name) ofArchive.push(taken.line);
        else if (name !== current) yield { name, refusal: describeLoss(complaint) };
      }
      if (event === taken) event = await next();
    }
  } finally {
    await events.return(undefined);
  }
  const complaints = ofArchive.join('\n');
  if (asksForPassword(complaints)) throw new StudioError('bad-input', PASSWORD_REFUSAL);
  if (complaints) throw new Error(explain(complaints));
}

const describeLoss = (complaint: string): string =>
  asksForPassword(complaint)
    ? PASSWORD_REFUSAL
    : `The file cannot be unpacked: ${explain(complaint)}. Ask for a new copy.`;

export async function* decompressWithSevenZip(
  file: InputFile,
  type: string,
  signal?: AbortSignal,
): AsyncIterable<Uint8Array> {
  for await (const member of unpackWithSevenZip(file, type, signal)) {
    if ('refusal' in member) throw new Refusal(member.refusal);
    yield* await member.open();
  }
}
