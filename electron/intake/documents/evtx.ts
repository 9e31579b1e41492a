// A Windows event log is a header and then chunks of 64 KiB, each of which can be read alone.
import { setImmediate } from 'node:timers/promises';
import crc32 from 'crc-32';
import { countOf } from '#shared/wording.ts';
import type { InputFile } from '../files.ts';
import { readBytes } from '../text-file.ts';
import { BinaryXml } from './binary-xml.ts';
import type { DocumentFormat } from './format.ts';

const FILE_HEADER_BYTES = 4_096;
const CHUNK_COUNT_AT = 42;
const CHUNK_BYTES = 65_536;
const CHUNK = { firstId: 24, freeSpace: 48, checksum: 52, records: 512 };
const RECORD = { size: 4, id: 8, xml: 24, shortest: 28 };
const RECORD_SIGNATURE = Buffer.from('**\0\0');

/**
 * The positions of the chunks, oldest first, as a full log overwrites its start. The whole file is looked through:
 * Windows brings the header's count up to date only when it closes the log, so in a copy of an open log it is too low.
 */
async function findChunks({ path, bytes }: InputFile): Promise<{ positions: number[]; lost: number }> {
  const chunks: { position: number; firstId: number }[] = [];
  const counted = bytes < FILE_HEADER_BYTES ? 1 : (await readBytes(path, CHUNK_COUNT_AT, 2)).readUInt16LE();
  for (let position = FILE_HEADER_BYTES; position + CHUNK.records <= bytes; position += CHUNK_BYTES) {
    const header = await readBytes(path, position, CHUNK.records);
    if (header.toString('latin1', 0, 8) === 'ElfChnk\0')
      chunks.push({ position, firstId: Number(header.readBigUInt64LE(CHUNK.firstId)) });
  }
  const positions = chunks.sort((a, b) => a.firstId - b.firstId).map(({ position }) => position);
  return { positions, lost: Math.max(0, counted - positions.length) };
}

/** Zero unless a whole record starts here. Its size stands at both of its ends. */
function measureRecord(chunk: Buffer, at: number): number {
  if (at + RECORD.shortest > chunk.length || !chunk.subarray(at, at + 4).equals(RECORD_SIGNATURE)) return 0;
  const size = chunk.readUInt32LE(at + RECORD.size);
  return size >= RECORD.shortest && at + size <= chunk.length && chunk.readUInt32LE(at + size - 4) === size ? size : 0;
}

function renderChunk(chunk: Buffer): { events: string[]; isDamaged: boolean } {
  const xml = new BinaryXml(chunk);
  const end = chunk.readUInt32LE(CHUNK.freeSpace);
  const events: string[] = [];
  let isDamaged = false;
  let nextId = chunk.readBigUInt64LE(CHUNK.firstId);
  for (let at = CHUNK.records; at >= 0; ) {
    const size = measureRecord(chunk, at);
    const id = size ? chunk.readBigUInt64LE(at + RECORD.id) : undefined;
    // Past the stated end lie overwritten records, and in an open log the newest ones, which go on counting.
    if (at >= end && id !== nextId) break;
    if (id === undefined) {
      // An archived log is filled up with zeros.
      isDamaged ||= end > chunk.length || chunk.subarray(at, end).some(Boolean);
      at = chunk.indexOf(RECORD_SIGNATURE, at + 1);
      continue;
    }
    try {
      events.push(xml.render(at + RECORD.xml, at + size - 4));
    } catch {
      isDamaged = true;
    }
    nextId = id + 1n;
    at += size;
  }
  return { events, isDamaged };
}

/** Newer versions of Windows may write none. */
function hasWrongChecksum(chunk: Buffer): boolean {
  const stated = chunk.readInt32LE(CHUNK.checksum);
  return stated !== 0 && stated !== crc32.buf(chunk.subarray(CHUNK.records, chunk.readUInt32LE(CHUNK.freeSpace)));
}

/** Its text is the XML that Event Viewer exports. */
export const evtxFormat: DocumentFormat = {
  name: 'evtx',
  detects: (head) => head.toString('latin1', 0, 8) === 'ElfFile\0',

  async extract(file, write, { signal, onBytesRead }) {
    const { positions, lost } = await findChunks(file);
    let damaged = lost;
    let records = 0;
    for (const [index, position] of positions.entries()) {
      await setImmediate(undefined, { signal });
      const chunk = await readBytes(file.path, position, CHUNK_BYTES);
      const { events, isDamaged } = renderChunk(chunk);
      const isBeingWritten = index === positions.length - 1;
      if (isDamaged || (!isBeingWritten && hasWrongChecksum(chunk))) damaged++;
      if (records === 0 && events.length > 0) write('<Events>\n');
      write(events.join(''));
      records += events.length;
      onBytesRead?.((file.bytes * (index + 1)) / positions.length);
    }
    if (records > 0) write('</Events>\n');
    if (damaged === 0) return { remark: records ? undefined : 'The log is empty.' };
    const blocks = `${countOf(damaged, 'block')} of ${positions.length + lost}`;
    return {
      damage: `The log is damaged or cut off in ${blocks}, so events may be missing or wrong. Save it again from Event Viewer.`,
    };
  },
};
