import { createReadStream, existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { Hono } from 'hono';
import { stream } from 'hono/streaming';
import { captureOutcome } from '#shared/bridge.ts';
import { StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { limitedTo, readJsonBody } from './refusals.ts';
import type { ServerEnv } from './visitor.ts';

const EVENTS = 'application/x-ndjson';

/** The contract over HTTP. */
export const api = () =>
  new Hono<ServerEnv>()
    .put('/uploads/:batch{[\\w-]+}', async ({ req, json, get }) => {
      const announced = Number(req.header('content-length') ?? 0);
      const { transfers } = get('visitor');
      return json({
        value: await transfers.upload(req.param('batch'), req.query('name'), req.raw.body ?? [], announced),
      });
    })
    .post('/downloads', async ({ req, json, get }) =>
      json({ value: await get('visitor').transfers.newDownload(req.query('name')) }),
    )
    .get('/downloads/:token', (context) => {
      const { transfers } = context.get('visitor');
      const path = transfers.access.resolveGrant(context.req.param('token'), 'write');
      if (!existsSync(path)) throw new StudioError('not-found', 'Nothing has been written to that download.');
      context.header('Content-Type', 'application/octet-stream');
      context.header(
        'Content-Disposition',
        `attachment; filename*=UTF-8''${encodeURIComponent(basename(path)).replace(/['()*]/g, '_')}`,
      );
      return stream(context, async (body) => {
        for await (const chunk of createReadStream(path)) await body.write(chunk);
        await transfers.remove(basename(dirname(path)));
      });
    })
    .post('/:operation', limitedTo(LIMITS.requestBytes), async (context) => {
      const { req } = context;
      const name = req.param('operation');
      const { signal } = req.raw;
      const { call } = context.get('visitor');
      const input = await readJsonBody(context);
      if (req.header('accept') !== EVENTS)
        return context.json({ value: (await call(name, input, { signal })) ?? null });

      context.header('Content-Type', EVENTS);
      return stream(context, async (body) => {
        const send = (event: object) => body.writeln(JSON.stringify(event));
        await send(
          await captureOutcome(() => call(name, input, { signal, onProgress: (progress) => send({ progress }) })),
        );
      });
    });
