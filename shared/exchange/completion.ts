const ERROR = 2 ** 31;
const VENDOR_SPECIFIC = 2 ** 30;
const REMOTE = 2 ** 29;
const SOURCES = { method: 0, system: 1, repository: 2, transport: 3 };

const failure = (source: keyof typeof SOURCES, code: number): number =>
  ERROR + VENDOR_SPECIFIC + SOURCES[source] * 2 ** 24 + code;

/** 32-bit completion statuses. The standard defines no codes, so all of these have its vendor-specific bit. */
export const STATUS = {
  done: 0,
  missingFields: failure('method', 1),
  wrongState: failure('method', 2),
  wrongSide: failure('method', 3),
  notOpen: failure('method', 4),
  noContract: failure('repository', 5),
  unknownObject: failure('repository', 6),
  overtaken: failure('repository', 7),
  full: failure('repository', 8),
  missingBytes: failure('transport', 9),
} as const;

export interface Refusal {
  status: number;
  reason: string;
}

/** Whoever is told of a failure by another system sets this bit. */
export const asRemote = (status: number): number => status && (status | REMOTE) >>> 0;

export const formatStatus = (status: number): string => `0x${status.toString(16).toUpperCase().padStart(8, '0')}`;
