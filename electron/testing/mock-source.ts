import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface Reply {
  status?: number;
  headers?: Record<string, string>;
  body?: unknown;
}

/** A server on loopback that stands in for a live source. */
export async function mockSource(answer: (url: URL) => Reply | Promise<Reply>) {
  const requests: { url: URL; headers: IncomingHttpHeaders }[] = [];
  const server = createServer(async (request, response) => {
    const url = new URL(request.url ?? '', 'http://mock');
    requests.push({ url, headers: request.headers });
    const { status = 200, headers, body = {} } = await answer(url);
    response.writeHead(status, headers).end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    close: () => server.close().closeAllConnections(),
  };
}

export const jiraIssue = (key: string, summary: string, fields: object = {}) => ({
  key,
  fields: { summary, ...fields },
});
