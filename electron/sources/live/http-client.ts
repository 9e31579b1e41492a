import { describeError, StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { isPrivateChannel } from '#shared/links.ts';
import { type LiveSource, nameTokenVariable } from '#shared/live-sources.ts';
import { formatBytes, formatDuration, shorten } from '#shared/wording.ts';
import { parseJsonObject, textAt, textsAt } from '../../intake/json.ts';
import type { GetJson } from './adapter.ts';
import { findSourceToken } from './credentials.ts';

/** What GitHub asks for when it names no time. */
const USUAL_PAUSE_MS = 60_000;

const failure = (message: string) => new StudioError('source', message);

function pauseAskedBy({ status, headers }: Response): number | undefined {
  const retryAfter = headers.get('retry-after');
  if (retryAfter && [403, 429, 503].includes(status))
    return /^\d+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now() || USUAL_PAUSE_MS;
  if (headers.get('x-ratelimit-remaining') === '0')
    return Number(headers.get('x-ratelimit-reset')) * 1000 - Date.now() || USUAL_PAUSE_MS;
  return status === 429 ? USUAL_PAUSE_MS : undefined;
}

async function readBody({ body }: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of body ?? []) {
    bytes += chunk.length;
    if (bytes > LIMITS.requestBytes) throw failure(`Its answer is larger than ${formatBytes(LIMITS.requestBytes)}.`);
    chunks.push(chunk);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}

/** Talks to one source, and keeps quiet for as long as that asks. */
export class HttpClient {
  private pausedUntil = 0;

  constructor(
    private readonly source: LiveSource,
    private readonly headers: Record<string, string> = {},
  ) {}

  getter(signal: AbortSignal | undefined): GetJson {
    return async (path, parameters) => {
      this.requireNoPause();
      const given =
        parameters instanceof URLSearchParams
          ? parameters
          : Object.entries(parameters).filter((entry): entry is [string, string] => entry[1] !== undefined);
      const address = `${path ? this.source.url.replace(/\/$/, '') : this.source.url}${path}?${new URLSearchParams(given)}`;
      const headers = {
        Accept: 'application/json',
        'User-Agent': 'support-studio',
        ...this.headers,
        ...(await this.authorization()),
      };
      // A redirect is not followed, as it could lead the token anywhere.
      const response = await fetch(address, { headers, signal, redirect: 'manual' }).catch((error: Error) => {
        throw signal?.aborted ? error : failure(`It cannot be reached: ${describeError(error.cause ?? error)}.`);
      });
      this.pausedUntil = Date.now() + (pauseAskedBy(response) ?? 0);
      const text = await readBody(response);
      if (!response.ok) this.refuse(response, text);
      try {
        return { body: JSON.parse(text), headers: response.headers };
      } catch {
        throw failure('Its answer is not JSON. Check the address.');
      }
    };
  }

  private requireNoPause(): void {
    const left = this.pausedUntil - Date.now();
    if (left > 0) throw failure(`Its rate limit is reached. Try again in ${formatDuration(Math.max(1_000, left))}.`);
  }

  private refuse({ status, headers }: Response, text: string): never {
    this.requireNoPause();
    if (status < 400) throw failure(`It redirects to ${headers.get('location')}. Check the address.`);
    const body = parseJsonObject(text);
    const said = shorten(textsAt(body, 'errorMessages').join(' ') || (textAt(body, 'message', 'error') ?? ''), 300);
    const hint =
      status === 401 || status === 403
        ? ` Check its token, in the key store or in ${nameTokenVariable(this.source.name)}.`
        : '';
    throw failure(`It answered ${status}${said ? `: ${said.replace(/\.$/, '')}` : ''}.${hint}`);
  }

  private async authorization(): Promise<Record<string, string>> {
    const { source } = this;
    const token = (await findSourceToken(source))?.trim();
    if (!token) return {};
    if (!isPrivateChannel(source.url)) throw failure('Its token is sent only over https.');
    if (!/^[ -~]+$/.test(token)) throw failure('Its token holds characters that cannot be sent.');
    if (source.adapter === 'http' && source.request.tokenHeader) return { [source.request.tokenHeader]: token };
    return {
      Authorization: source.user
        ? `Basic ${Buffer.from(`${source.user}:${token}`).toString('base64')}`
        : `Bearer ${token}`,
    };
  }
}
