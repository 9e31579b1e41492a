import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export interface Passing {
  path: string;
  body: string;
  /** Sends the request on, with another body if one is given. */
  forward(body?: string): Promise<{ status: number; body: string }>;
}

/** Stands between the studio and a server of the test's own. Where `handle` gives nothing, the connection breaks. */
export async function startProxy(
  target: string,
  handle: (passing: Passing) => Promise<{ status: number; body: string } | undefined>,
): Promise<string> {
  const server = createServer(async (request, response) => {
    const { url: path = '', method, headers } = request;
    const received = await text(request);
    async function forward(body = received) {
      const passed = ['authorization', 'content-type'].flatMap((name): [string, string][] =>
        headers[name] ? [[name, String(headers[name])]] : [],
      );
      const answer = await fetch(target + path, { method, headers: passed, body: body || undefined });
      return { status: answer.status, body: await answer.text() };
    }
    const answer = await handle({ path, body: received, forward });
    if (answer) response.writeHead(answer.status, { 'content-type': 'application/json' }).end(answer.body);
    else response.destroy();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
