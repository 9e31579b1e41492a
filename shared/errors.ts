export const ERROR_CODES = [
  'bad-input',
  'bad-request',
  'ambiguous-date-order',
  'unauthorized',
  'forbidden',
  'limit',
  'too-many-requests',
  'not-found',
  'source',
  'workspace',
  'cancelled',
  'internal',
] as const;
export type ErrorCode = (typeof ERROR_CODES)[number];

export interface ErrorReport {
  code: ErrorCode;
  message: string;
}

/** A failure whose message is written for the user. */
export class StudioError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
  }
}

export function reportError(error: unknown): ErrorReport {
  if (error instanceof StudioError) return { code: error.code, message: error.message };
  if (error instanceof Error && error.name === 'AbortError') return { code: 'cancelled', message: 'Cancelled.' };
  return { code: 'internal', message: error instanceof Error ? error.message : String(error) };
}

export const describeError = (error: unknown): string => reportError(error).message;
