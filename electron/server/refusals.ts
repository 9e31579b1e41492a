import type { Context } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { type ErrorCode, reportError, StudioError } from '#shared/errors.ts';
import { LOGIN_LOST_HEADER } from '#shared/replica.ts';
import { formatBytes, formatDuration } from '#shared/wording.ts';

export const STATUS = {
  'bad-input': 422,
  'bad-request': 400,
  'ambiguous-date-order': 422,
  unauthorized: 401,
  forbidden: 403,
  limit: 413,
  'too-many-requests': 429,
  'not-found': 404,
  source: 502,
  workspace: 500,
  cancelled: 503,
  internal: 500,
} as const satisfies Record<ErrorCode, number>;

export class TooManyRequests extends StudioError {
  readonly seconds: number;

  constructor(what: string, waitMs: number) {
    const seconds = Math.max(1, Math.ceil(waitMs / 1000));
    super('too-many-requests', `Too many ${what}. Try again in ${formatDuration(1000 * seconds)}.`);
    this.seconds = seconds;
  }
}

export class LoginLost extends StudioError {
  constructor() {
    super('unauthorized', 'The token is unknown. The hub was restored from a backup, so sign in again.');
  }
}

export function refusalResponse(cause: unknown, context: Context): Response {
  const error = reportError(cause);
  if (cause instanceof TooManyRequests) context.header('Retry-After', String(cause.seconds));
  if (cause instanceof LoginLost) context.header(LOGIN_LOST_HEADER, 'true');
  // `Basic` is for CIM clients alone, as a browser would show a dialog of its own.
  const challenge = context.req.header('CIMOperation') ? 'Basic realm="Support Studio"' : 'Bearer';
  if (error.code === 'unauthorized') context.header('WWW-Authenticate', challenge);
  return context.json({ error }, STATUS[error.code]);
}

export const limitedTo = (maxSize: number) =>
  bodyLimit({
    maxSize,
    onError() {
      throw new StudioError('limit', `The request is larger than ${formatBytes(maxSize)}.`);
    },
  });

export const readJsonBody = ({ req }: Context): Promise<unknown> =>
  req.json().catch((error: unknown) => {
    throw error instanceof SyntaxError ? new StudioError('bad-request', 'The request body is not JSON.') : error;
  });
