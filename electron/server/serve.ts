import { once } from 'node:events';
import { rm } from 'node:fs/promises';
import { createServer, type Server } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { once as onlyOnce } from '#shared/collections.ts';
import { describeError, StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { isLoopback } from '#shared/links.ts';
import { listUsers } from '../access/users.ts';
import type { Studio } from '../app/studio.ts';
import { hostStudio } from '../host/hosted-studio.ts';
import type { Installation } from '../host/installation.ts';
import { pageResponse } from '../host/pages.ts';
import { readIdentity } from '../intake/pem.ts';
import { openWorkspace } from '../store/workspace.ts';
import { api } from './api.ts';
import { cimEndpoint, declineMPost } from './cim-endpoint.ts';
import { type CertificateMode, ClientCertificates } from './hub/client-certificates.ts';
import { hubGate } from './hub/hub-gate.ts';
import type { Log } from './log.ts';
import { describeApi } from './openapi.ts';
import { personalGate } from './personal-gate.ts';
import { refusalResponse } from './refusals.ts';
import { makeTransfersFolder } from './transfers.ts';
import { startUpkeep } from './upkeep.ts';
import type { Gate, ServerEnv } from './visitor.ts';

/** How long running requests may take to finish at a shutdown, before they are cancelled. */
const GRACE_MS = 10_000;
/** An upload may take long, but not the headers. */
const TIMEOUTS = { requestTimeout: 6 * 3_600_000, headersTimeout: 30_000, keepAliveTimeout: 65_000 };

export interface ServeOptions {
  installation: Installation;
  workspace: string;
  host: string;
  port: number;
  tls?: { certificate: string; key: string; clientCertificates: CertificateMode };
  requestsPerMinute?: number;
  /** Opens the core. By default it runs in worker threads. */
  openCore?(): Studio;
  /** Of a hub. */
  log?: Log;
  /** Called at the start and, where each address works once, again when it has been used. */
  onAddress(address: string): void;
}

function requireSafeStart({ host, tls }: ServeOptions, hasActiveUser: boolean): void {
  const missing = [!tls && 'TLS (--cert and --key)', !hasActiveUser && 'a user (support-studio user add)'].filter(
    Boolean,
  );
  if (!isLoopback(host) && missing.length)
    throw new StudioError(
      'bad-input',
      `${host} is not a loopback address. To serve it, the hub needs ${missing.join(' and ')}.`,
    );
  if (tls && !hasActiveUser) throw new StudioError('bad-input', `With TLS, the hub needs ${missing.join()}.`);
}

function buildApp(studio: Studio, gate: Gate, installation: Installation) {
  const description = onlyOnce(() => describeApi(installation));
  return new Hono<ServerEnv>()
    .get('/health', ({ json }) =>
      studio.call('ratings.codes', {}).then(
        () => json({ status: 'ok' }),
        () => json({ status: 'failing' }, 503),
      ),
    )
    .get('/api/v1/openapi.json', ({ json }) => json(description()))
    .route('/', gate.routes)
    .route('/api/v1', api())
    .route('/', cimEndpoint())
    .get('*', ({ req }) => pageResponse(installation.pages, req.path))
    .onError(refusalResponse);
}

async function drain(server: Server, graceMs: number): Promise<void> {
  if (!server.listening) return;
  const closed = once(server.close(), 'close');
  const timers = [
    setInterval(() => server.closeIdleConnections(), 50),
    setTimeout(() => server.closeAllConnections(), graceMs),
  ];
  // A connection that never finishes its handshake is not among those that can be closed.
  await Promise.race([closed, once(AbortSignal.timeout(graceMs + 1_000), 'abort')]);
  for (const timer of timers) clearTimeout(timer);
}

/** A workspace with a user is served as a hub. One without is served to the person at this machine alone. */
export async function serve(options: ServeOptions): Promise<{ close(): Promise<void> }> {
  const { installation, workspace, host, port, tls, onAddress, log = () => {} } = options;
  const identity = tls && (await readIdentity(tls.certificate, tls.key));
  const opened = openWorkspace(workspace);
  const { db } = opened;
  const users = listUsers(db);
  const isHub = users.length > 0;
  const studio = options.openCore?.() ?? hostStudio(installation, workspace);
  const folder = await makeTransfersFolder(opened);
  const certificates = identity && new ClientCertificates(db, tls.clientCertificates, identity, log);
  const { requestsPerMinute = LIMITS.requestsPerMinute } = options;
  const gate = isHub
    ? hubGate({ studio, db, folder, log, requestsPerMinute, certificates, onAddress })
    : personalGate(studio, folder, onAddress);
  const secureServer = certificates && createSecureServer({ ...TIMEOUTS, ...certificates.serverOptions });
  if (secureServer) certificates.guard(secureServer);
  const server = secureServer ?? createServer(TIMEOUTS);
  declineMPost(server);
  // The name stands in where a request has no Host, as from some health checkers.
  server.on('request', getRequestListener(buildApp(studio, gate, installation).fetch, { hostname: 'localhost' }));
  const stopUpkeep = startUpkeep(studio, gate, isHub ? log : undefined);

  const close = onlyOnce(async () => {
    stopUpkeep();
    await drain(server, isHub ? GRACE_MS : 0);
    await gate.close();
    await studio.close();
    db.close();
    await rm(folder, { recursive: true, force: true });
    if (isHub) log('info', 'stopped');
  });

  try {
    requireSafeStart(
      options,
      users.some(({ isDisabled }) => !isDisabled),
    );
    await studio.call('workspace.tidy', {});
    await once(server.listen(port, host), 'listening').catch((error: unknown) => {
      throw new StudioError(
        'bad-input',
        `Cannot listen on port ${port}: ${describeError(error)}. Choose another with --port.`,
      );
    });
  } catch (error) {
    await close();
    throw error;
  }
  gate.open(
    `${tls ? 'https' : 'http'}://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
  );
  return { close };
}
