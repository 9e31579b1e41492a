import * as z from 'zod';
import type { CallOptions } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import type { Entry } from '#shared/exchange/conversation.ts';
import { type SentFile, transactionSchema } from '#shared/exchange/transactions.ts';
import { LIMITS } from '#shared/limits.ts';
import { formatCount } from '#shared/wording.ts';
import { PieceCollector, readPieces } from '../formats/file-pieces.ts';
import { readHeader, readRecords, writeRecordFile } from '../formats/record-file.ts';
import type { InputFile } from '../intake/files.ts';
import { withScratchFolder } from '../intake/scratch.ts';
import type { Workspace } from '../store/workspace.ts';
import { type Arrived, keepArrived } from './sent-files.ts';

/** Refused transactions are logged too. */
export const MOST_ENTRIES = 2 * LIMITS.itemsPerIncident;

const addressSchema = z.object({
  /** An answer comes from the log's owner, and a request goes there. */
  isAnswer: z.boolean(),
  customer: z.string().trim().max(1_000),
  /** The id of the log's owner. Null in a request whose sender has had no answer yet. */
  home: z.string().max(200).nullable(),
  /** The last transaction of the log that the request's sender has. The answer's entries follow that one. */
  after: z.string().max(200).nullable(),
});

const recordSchema = z
  .object({
    address: addressSchema,
    entry: z.object({
      transaction: transactionSchema,
      status: z.uint32().nullable(),
      reason: z.string().max(LIMITS.messageChars).optional(),
    }),
    attachment: z.object({ name: z.string().min(1).max(4_000) }),
    bytes: z.base64(),
  })
  .partial();

/** It holds all that its receiver is not known to have, so that any one of them may be lost, repeated or late. */
export interface Envelope extends z.infer<typeof addressSchema> {
  /** The incident's, which is the same in every workspace. */
  uid: string;
  entries: Entry[];
}

export function writeEnvelope(
  { originals }: Workspace,
  target: string,
  { uid, entries, ...address }: Envelope,
  files: SentFile[],
  options: CallOptions,
): Promise<void> {
  async function* records() {
    yield { address };
    for (const entry of entries) yield { entry };
    for (const [index, { name, sha256 }] of files.entries()) {
      options.onProgress?.({ label: name, fraction: index / files.length });
      yield { attachment: { name } };
      yield* readPieces(originals.pathOf(sha256));
    }
  }
  return writeRecordFile(target, { kind: 'exchange', series: uid, name: address.customer }, records(), options);
}

/** `admit` sees the envelope before any of its bytes are kept, and throws to refuse it. */
export function readEnvelope(
  workspace: Workspace,
  file: InputFile,
  admit: (envelope: Envelope) => unknown,
  options: CallOptions,
): Promise<{ envelope: Envelope; arrived: Arrived }> {
  return withScratchFolder(async (scratch) => {
    const { kind, series: uid } = await readHeader(file);
    if (kind !== 'exchange') throw new StudioError('bad-input', 'It is not a conversation.');
    let address: z.infer<typeof addressSchema> | undefined;
    const entries: Entry[] = [];
    const pieces = new PieceCollector<{ name: string }>(scratch);
    for await (const record of readRecords(file, recordSchema, options)) {
      address ??= record.address;
      if (record.entry && entries.push(record.entry) > MOST_ENTRIES)
        throw new StudioError('limit', `It has more than ${formatCount(MOST_ENTRIES)} transactions.`);
      await pieces.take(record);
    }
    if (!address) throw new StudioError('bad-input', 'It does not say whom it is from.');
    const envelope = { ...address, uid, entries };
    admit(envelope);
    return { envelope, arrived: (await keepArrived(workspace, pieces.files, options)).arrived };
  });
}
