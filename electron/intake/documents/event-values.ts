/** A value in an event's binary XML: its type, and where it lies in the chunk. */
export interface EventValue {
  type: number;
  start: number;
  end: number;
}

interface ValueType {
  /** Of one item in an array. Zero-terminated text has the width of a character here. */
  width?: number;
  isText?: boolean;
  format(bytes: Buffer): string;
}

export const BINARY_XML = 0x21;
const IS_ARRAY = 0x80;
const SID = 0x13;
/** Windows counts from 1601, in steps of 100 ns. */
const MILLISECONDS_BEFORE_1970 = 11_644_473_600_000;

const toHex = (bytes: Buffer): string => bytes.toString('hex').toUpperCase();
const toReversedHex = (bytes: Buffer): string => toHex(Buffer.from(bytes).reverse());
const formatHexNumber = (bytes: Buffer): string => `0x${BigInt(`0x${toReversedHex(bytes)}`).toString(16)}`;
const formatTime = (milliseconds: number): string => new Date(milliseconds).toJSON() ?? '';

function formatGuid(bytes: Buffer): string {
  const reversed = [bytes.subarray(0, 4), bytes.subarray(4, 6), bytes.subarray(6, 8)].map(toReversedHex);
  return `{${[...reversed, toHex(bytes.subarray(8, 10)), toHex(bytes.subarray(10, 16))].join('-')}}`;
}

function formatSid(bytes: Buffer): string {
  const parts = Array.from({ length: bytes.readUInt8(1) }, (_, index) => bytes.readUInt32LE(8 + 4 * index));
  return ['S', bytes[0], bytes.readUIntBE(2, 6), ...parts].join('-');
}

function formatSystemTime(bytes: Buffer): string {
  // The third of its eight numbers is the day of the week.
  const part = (index: number) => bytes.readUInt16LE(2 * index);
  return formatTime(Date.UTC(part(0), part(1) - 1, part(3), part(4), part(5), part(6), part(7)));
}

const signed = (width: number): ValueType => ({ width, format: (bytes) => String(bytes.readIntLE(0, width)) });
const unsigned = (width: number): ValueType => ({ width, format: (bytes) => String(bytes.readUIntLE(0, width)) });

const TYPES: Record<number, ValueType> = {
  0: { format: () => '' },
  1: { width: 2, isText: true, format: (bytes) => bytes.toString('utf16le') },
  2: { width: 1, isText: true, format: (bytes) => bytes.toString('latin1') },
  3: signed(1),
  4: unsigned(1),
  5: signed(2),
  6: unsigned(2),
  7: signed(4),
  8: unsigned(4),
  9: { width: 8, format: (bytes) => String(bytes.readBigInt64LE()) },
  10: { width: 8, format: (bytes) => String(bytes.readBigUInt64LE()) },
  11: { width: 4, format: (bytes) => String(bytes.readFloatLE()) },
  12: { width: 8, format: (bytes) => String(bytes.readDoubleLE()) },
  13: { width: 4, format: (bytes) => String(bytes.some(Boolean)) },
  15: { width: 16, format: formatGuid },
  16: { width: 8, format: formatHexNumber },
  17: { width: 8, format: (bytes) => formatTime(Number(bytes.readBigUInt64LE() / 10_000n) - MILLISECONDS_BEFORE_1970) },
  18: { width: 16, format: formatSystemTime },
  [SID]: { format: formatSid },
  20: { width: 4, format: formatHexNumber },
  21: { width: 8, format: formatHexNumber },
  35: { format: (bytes) => bytes.toString('utf16le') },
};

function findItemEnd(chunk: Buffer, { type, start, end }: EventValue): number {
  if (type === SID) return start + 8 + 4 * chunk.readUInt8(start + 1);
  const { width, isText } = TYPES[type] ?? {};
  if (!width) return end;
  let itemEnd = start + width;
  while (isText && itemEnd < end && chunk.readUIntLE(itemEnd - width, width) !== 0) itemEnd += width;
  return itemEnd;
}

/** The items of an array. Any other value is its own only item. */
export function listItems(chunk: Buffer, value: EventValue): EventValue[] {
  if (!(value.type & IS_ARRAY)) return [value];
  const type = value.type & ~IS_ARRAY;
  const items: EventValue[] = [];
  for (let start = value.start; start < value.end; ) {
    const end = Math.min(value.end, findItemEnd(chunk, { type, start, end: value.end }));
    items.push({ type, start, end });
    start = end;
  }
  return items;
}

/** As Event Viewer writes it in XML. Bytes of any other type are written in hexadecimal. */
export function formatValue(chunk: Buffer, value: EventValue): string {
  const format = ({ type, start, end }: EventValue) =>
    start < end ? (TYPES[type]?.format ?? toHex)(chunk.subarray(start, end)) : '';
  return listItems(chunk, value).map(format).join(', ');
}
