// The container of Outlook's messages, of Office's older formats, and of Office files that have a password.
import { readFile } from 'node:fs/promises';
import { LIMITS } from '#shared/limits.ts';
import { startsWith } from '../archives/format.ts';
import type { InputFile } from '../files.ts';

/** Where the header keeps each number. */
const HEADER = {
  sectorShift: 30,
  tableSectorCount: 44,
  directoryStart: 48,
  smallTableStart: 60,
  smallTableSectorCount: 64,
  tableListStart: 68,
  tableListSectorCount: 72,
  tableSectors: 76,
  end: 512,
};
const ENTRY = { type: 66, relatives: 68, relativesEnd: 80, start: 116, size: 120, end: 128 };
const STREAM = 2;
const ROOT = 5;
/** Shorter streams lie in small sectors, which have a table of their own. */
const SMALL_STREAM_BYTES = 4_096;
/** Higher numbers mark the end of a chain, a free sector and the like. */
const LAST_SECTOR = 0xfffffffa;
const CIRCLE = 'its parts refer to each other in a circle';
const CUT_OFF = 'its end is missing';

export const isCompoundFile = (head: Buffer): boolean => startsWith(head, 'd0cf11e0a1b11ae1');

/** False too where the file is too large to be looked through. */
export async function hasStream(file: InputFile, name: string): Promise<boolean> {
  if (file.bytes > LIMITS.wholeFileBytes) return false;
  return (await readFile(file.path)).includes(Buffer.from(name, 'utf16le'));
}

const listNumbers = (part: Buffer): number[] =>
  Array.from({ length: part.length >> 2 }, (_, index) => part.readUInt32LE(4 * index));

function followChain(start: number, next: (sector: number) => number | undefined): number[] {
  const chain = new Set<number>();
  for (let sector: number | undefined = start; sector !== undefined && sector <= LAST_SECTOR; sector = next(sector)) {
    if (chain.has(sector)) throw new Error(CIRCLE);
    chain.add(sector);
  }
  return [...chain];
}

/** The reader of messages trusts every size and follows every reference, so a damaged file could hold it for ever. */
export function requireSoundStructure(bytes: Buffer): void {
  if (bytes.length < HEADER.end) throw new Error(CUT_OFF);
  const sectorBytes = 2 ** bytes.readUInt16LE(HEADER.sectorShift);
  if (sectorBytes !== 512 && sectorBytes !== 4_096) throw new Error('its header is unreadable');
  const readNumber = (field: keyof typeof HEADER) => bytes.readUInt32LE(HEADER[field]);
  const counts = (['tableSectorCount', 'smallTableSectorCount', 'tableListSectorCount'] as const).map(readNumber);
  if (Math.max(...counts) * sectorBytes > bytes.length) throw new Error(CUT_OFF);

  function readSector(sector: number): Buffer {
    if ((sector + 1) * sectorBytes >= bytes.length) throw new Error(CUT_OFF);
    return bytes.subarray((sector + 1) * sectorBytes, (sector + 2) * sectorBytes);
  }
  const numbersIn = (sector: number) => listNumbers(readSector(sector));
  const tableLists = readNumber('tableListSectorCount')
    ? followChain(readNumber('tableListStart'), (sector) => numbersIn(sector).at(-1))
    : [];
  const table = listNumbers(bytes.subarray(HEADER.tableSectors, HEADER.end))
    .concat(tableLists.flatMap((sector) => numbersIn(sector).slice(0, -1)))
    .slice(0, readNumber('tableSectorCount'))
    .flatMap(numbersIn);
  const readSectors = (start: number) => followChain(start, (sector) => table[sector]).map(readSector);
  const smallTable = readSectors(readNumber('smallTableStart')).flatMap(listNumbers);
  const directory = Buffer.concat(readSectors(readNumber('directoryStart')));

  // The entries form a tree, so none is referred to twice, and the root never.
  const referred = new Set([0]);
  let claimedBytes = 0;
  for (let at = 0; at + ENTRY.end <= directory.length; at += ENTRY.end) {
    const type = directory[at + ENTRY.type];
    if (!type) continue;
    for (const relative of listNumbers(directory.subarray(at + ENTRY.relatives, at + ENTRY.relativesEnd))) {
      if (relative <= LAST_SECTOR && referred.has(relative)) throw new Error(CIRCLE);
      referred.add(relative);
    }
    const start = directory.readUInt32LE(at + ENTRY.start);
    const size = directory.readUInt32LE(at + ENTRY.size);
    if (size === 0 || (type !== STREAM && type !== ROOT)) continue;
    claimedBytes += size;
    // The root's stream holds the small ones, which therefore count twice.
    if (claimedBytes > 2 * bytes.length) throw new Error(CUT_OFF);
    if (type === ROOT || size >= SMALL_STREAM_BYTES) readSectors(start);
    else followChain(start, (sector) => smallTable[sector]);
  }
}
