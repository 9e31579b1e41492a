import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createReadStream, createWriteStream } from 'node:fs';
import { type IncomingMessage, request as plainRequest } from 'node:http';
import { request as secureRequest } from 'node:https';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import * as z from 'zod';
import { describeIssues, type InputOf, type OperationName } from '#shared/contract.ts';
import { describeError, ERROR_CODES, StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { isPrivateChannel } from '#shared/links.ts';
import { LOGIN_LOST_HEADER } from '#shared/replica.ts';
import { formatBytes } from '#shared/wording.ts';
import { parseJsonObject } from '../../../intake/json.ts';
import type { Credentials } from './link.ts';

const SILENCE_MS = 120_000;
/** A longer pause than this is not waited out. */
const LONGEST_PAUSE_SECONDS = 15;
const MOST_PAUSES = 5;

const refusalSchema = z.object({ error: z.object({ code: z.enum(ERROR_CODES).catch('source'), message: z.string() }) });

const grantSchema = z.object({ token: z.uuid() });

interface HubRequest {
  method: string;
  path: string;
  body?(): Readable;
  /** The answer is a file's bytes. */
  saveAs?: string;
}

const HINTS: [RegExp, string][] = [
  [/SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/, ' If a private authority signed its certificate, add that authority.'],
  [/ECONNRESET|EPIPE|ALERT/, ' It may want a client certificate, or may not trust this one.'],
];

/** The hub has turned a login away, and not because a restore has lost it. */
export class LockedOut extends StudioError {}

/** Calls a hub's API. Its certificate chain and host name are always verified, and no redirect is followed. */
export class HubClient {
  constructor(
    private readonly url: string,
    private readonly credentials: Credentials,
    private readonly signal?: AbortSignal,
  ) {
    if (!isPrivateChannel(url)) throw new StudioError('bad-input', 'A hub on another machine needs an https address.');
  }

  private get hasLogin(): boolean {
    return Boolean(this.credentials.authorization ?? this.credentials.cert);
  }

  call<Name extends OperationName, Answer>(
    name: Name,
    input: InputOf<Name>,
    schema: z.ZodType<Answer>,
  ): Promise<Answer> {
    return this.requestValue(
      { method: 'POST', path: name, body: () => Readable.from([JSON.stringify(input)]) },
      schema,
    );
  }

  /** Calls an operation that reads one file and writes another. */
  async exchangeFiles(name: 'exchange.deliver', source: string, target: string): Promise<void> {
    const upload = {
      method: 'PUT',
      path: `uploads/${randomUUID()}?name=request`,
      body: () => createReadStream(source),
    };
    const sent = await this.requestValue(upload, grantSchema);
    const answer = await this.requestValue({ method: 'POST', path: 'downloads?name=answer' }, grantSchema);
    await this.call(name, { paths: [sent.token], target: answer.token }, z.unknown());
    await this.requestValue({ method: 'GET', path: `downloads/${answer.token}`, saveAs: target }, z.unknown());
  }

  private async requestValue<Answer>(asked: HubRequest, schema: z.ZodType<Answer>): Promise<Answer> {
    for (let pauses = 0; ; pauses++) {
      const { response, body } = await this.send(asked);
      const pause = Number(response.headers['retry-after']);
      if (response.statusCode === 429 && pause <= LONGEST_PAUSE_SECONDS && pauses < MOST_PAUSES) {
        await sleep(1000 * pause, undefined, { signal: this.signal });
        continue;
      }
      const refusal = refusalSchema.safeParse(body).data?.error;
      if (refusal?.code === 'unauthorized' && !response.headers[LOGIN_LOST_HEADER] && this.hasLogin)
        throw new LockedOut(refusal.code, `The hub says: ${refusal.message}`);
      if (refusal)
        throw new StudioError(
          refusal.code === 'cancelled' ? 'source' : refusal.code,
          `The hub says: ${refusal.message}`,
        );
      if (!body || !('value' in body))
        throw new StudioError('source', `${this.url} does not answer as a hub does (status ${response.statusCode}).`);
      const parsed = schema.safeParse(body.value);
      if (parsed.success) return parsed.data;
      throw new StudioError(
        'source',
        `The hub's answer to ${asked.path} cannot be read: ${describeIssues(parsed.error)}.`,
      );
    }
  }

  private async send({ method, path, body, saveAs }: HubRequest) {
    const { authorization, ca, cert, key } = this.credentials;
    const isSecure = /^https:/i.test(this.url);
    try {
      const request = (isSecure ? secureRequest : plainRequest)(`${this.url.replace(/\/$/, '')}/api/v1/${path}`, {
        method,
        headers: { 'Content-Type': 'application/json', ...(authorization && { Authorization: authorization }) },
        // A kept connection may have been closed by the time that it is used.
        agent: false,
        timeout: SILENCE_MS,
        signal: this.signal,
        ...(isSecure && { ca, cert, key, minVersion: 'TLSv1.2', rejectUnauthorized: true }),
      });
      request.on('error', () => {});
      request.on('timeout', () => request.destroy(new Error('it does not answer')));
      // A hub that refuses early closes the connection on the rest of the request.
      pipeline(body?.() ?? [], request).catch(() => {});
      const [response]: IncomingMessage[] = await once(request, 'response');
      if (!response) throw new Error('it does not answer');
      if (!saveAs || response.statusCode !== 200) return { response, body: parseJsonObject(await readBody(response)) };
      await pipeline(response, createWriteStream(saveAs));
      return { response, body: { value: null } };
    } catch (error) {
      this.signal?.throwIfAborted();
      const code = isSecure ? String((error as NodeJS.ErrnoException).code) : '';
      const hint = HINTS.find(([pattern]) => pattern.test(code))?.[1] ?? '';
      throw new StudioError(
        'source',
        `The hub at ${this.url} cannot be reached: ${describeError(error).trim() || code}.${hint}`,
      );
    }
  }
}

async function readBody(response: IncomingMessage): Promise<string> {
  let text = '';
  for await (const chunk of response.setEncoding('utf8')) {
    text += chunk;
    if (text.length > LIMITS.wholeFileBytes)
      throw new Error(`its answer is larger than ${formatBytes(LIMITS.wholeFileBytes)}`);
  }
  return text;
}
