import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** An answer's bytes are kept as Latin-1 text. */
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
    const received = await buffer(request);
    async function forward(changed?: string) {
      const body = changed ?? new Uint8Array(received);
      const passed = ['authorization', 'content-type'].flatMap((name): [string, string][] =>
        headers[name] ? [[name, String(headers[name])]] : [],
      );
      const answer = await fetch(target + path, { method, headers: passed, body: body.length ? body : undefined });
      return { status: answer.status, body: Buffer.from(await answer.arrayBuffer()).toString('latin1') };
    }
    const answer = await handle({ path, body: received.toString(), forward });
    if (answer) response.writeHead(answer.status, { 'content-type': 'application/json' }).end(answer.body, 'latin1');
    else response.destroy();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
