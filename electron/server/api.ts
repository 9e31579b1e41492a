import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { stream } from 'hono/streaming';
import { outcomeOf } from '#shared/bridge.ts';
import { type ErrorCode, reportError, StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { formatBytes } from '#shared/wording.ts';
import type { PageAccess } from '../host/page-access.ts';

const STATUS = {
  'bad-input': 422,
  'bad-request': 400,
  'ambiguous-date-order': 422,
  forbidden: 403,
  limit: 413,
  'not-found': 404,
  source: 502,
  workspace: 500,
  cancelled: 503,
  internal: 500,
} as const satisfies Record<ErrorCode, number>;

const EVENTS = 'application/x-ndjson';

const limitedTo = (maxSize: number) =>
  bodyLimit({
    maxSize,
    onError() {
      throw new StudioError('limit', `The request is larger than ${formatBytes(maxSize)}.`);
    },
  });

function safeParts(name = ''): string[] {
  const parts = name.split('/');
  const isUnsafe = (part: string) =>
    /^\.{0,2}$|[\\\0]/.test(part) || (process.platform === 'win32' && part.includes(':'));
  if (parts.some(isUnsafe)) throw new StudioError('bad-request', `"${name}" is not a usable file name.`);
  return parts;
}

/** The contract over HTTP. Uploads and downloads pass through `transfers`, a folder that lasts as long as the server. */
export function api(access: PageAccess, transfers: string): Hono {
  return new Hono()
    .put('/uploads/:batch{[\\w-]+}', limitedTo(LIMITS.attachmentBytes), async ({ req, json }) => {
      const [top = '', ...below] = safeParts(req.query('name'));
      const chosen = join(transfers, req.param('batch'), top);
      const path = join(chosen, ...below);
      await mkdir(dirname(path), { recursive: true });
      await pipeline(req.raw.body ?? Readable.from([]), createWriteStream(path));
      return json({ value: access.grant(chosen, 'read') });
    })
    .post('/downloads', async ({ req, json }) => {
      const folder = join(transfers, randomUUID());
      await mkdir(folder);
      return json({ value: access.grant(join(folder, safeParts(req.query('name')).at(-1) ?? ''), 'write') });
    })
    .get('/downloads/:token', (context) => {
      const path = access.pathOf(context.req.param('token'), 'write');
      context.header('Content-Type', 'application/octet-stream');
      context.header(
        'Content-Disposition',
        `attachment; filename*=UTF-8''${encodeURIComponent(basename(path)).replace(/['()*]/g, '_')}`,
      );
      return stream(context, async (body) => {
        for await (const chunk of createReadStream(path)) await body.write(chunk);
        await rm(dirname(path), { recursive: true });
      });
    })
    .post('/:operation', limitedTo(LIMITS.requestBytes), async (context) => {
      const { req } = context;
      const input: unknown = await req.json().catch((error: unknown) => {
        throw error instanceof SyntaxError ? new StudioError('bad-request', 'The request body is not JSON.') : error;
      });
      const [name, { signal }] = [req.param('operation'), req.raw];
      if (req.header('accept') !== EVENTS)
        return context.json({ value: (await access.call(name, input, { signal })) ?? null });

      context.header('Content-Type', EVENTS);
      return stream(context, async (body) => {
        const send = (event: object) => body.writeln(JSON.stringify(event));
        await send(
          await outcomeOf(() => access.call(name, input, { signal, onProgress: (progress) => send({ progress }) })),
        );
      });
    })
    .onError((cause, context) => {
      const error = reportError(cause);
      return context.json({ error }, STATUS[error.code]);
    });
}
