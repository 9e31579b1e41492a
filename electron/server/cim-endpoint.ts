import { isUtf8 } from 'node:buffer';
import type { Server } from 'node:http';
import { Hono } from 'hono';
import { LIMITS } from '#shared/limits.ts';
import type { BrokerAnswer } from '#shared/operations/cim.ts';
import { limitedTo } from './refusals.ts';
import type { ServerEnv } from './visitor.ts';

export const CIM_PATH = '/cimom';

/** The HTTP side of the CIM broker. */
export const cimEndpoint = () =>
  new Hono<ServerEnv>().post(CIM_PATH, limitedTo(LIMITS.requestBytes), async (context) => {
    const { req } = context;
    const refuse = (status: 400 | 501, CIMError: string) => context.body('', status, { CIMError });
    if (req.header('CIMOperation')?.toLowerCase() !== 'methodcall') return refuse(400, 'unsupported-operation');
    if (!(req.header('CIMProtocolVersion') ?? '1.0').startsWith('1.'))
      return refuse(501, 'unsupported-protocol-version');
    const bytes = await req.arrayBuffer();
    if (!isUtf8(bytes)) return refuse(400, 'request-not-well-formed');
    const request = {
      xml: new TextDecoder().decode(bytes),
      name: req.header('CIMMethod') ?? '',
      object: req.header('CIMObject') ?? '',
      host: req.header('Host') ?? 'localhost',
    };
    const answer = (await context
      .get('visitor')
      .call('cim.answer', request, { signal: req.raw.signal })) as BrokerAnswer;
    if ('cimError' in answer) return refuse(answer.status, answer.cimError);
    return context.body(answer.xml, 200, {
      'Content-Type': 'application/xml; charset=utf-8',
      CIMOperation: 'MethodResponse',
    });
  });

/** Node cannot parse M-POST, which some CIM clients try first. On 501 they go on with POST. */
export function declineMPost(server: Server): void {
  server.on('clientError', (error: NodeJS.ErrnoException & { rawPacket?: Buffer }, socket) => {
    const statuses: Record<string, string> = {
      HPE_HEADER_OVERFLOW: '431 Request Header Fields Too Large',
      ERR_HTTP_REQUEST_TIMEOUT: '408 Request Timeout',
    };
    const isMPost = error.rawPacket?.toString('latin1', 0, 6) === 'M-POST';
    const status = isMPost ? '501 Not Implemented' : (statuses[error.code ?? ''] ?? '400 Bad Request');
    if (socket.writable && /^(HPE_|ERR_HTTP_)/.test(error.code ?? ''))
      socket.end(`HTTP/1.1 ${status}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`, () => socket.destroy());
    else socket.destroy();
  });
}
