import { once } from 'node:events';
import { rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { messageOf, StudioError } from '#shared/errors.ts';
import { hostStudio } from '../host/hosted-studio.ts';
import type { Installation } from '../host/installation.ts';
import { PageAccess } from '../host/page-access.ts';
import { pageResponse } from '../host/pages.ts';
import { makeScratchFolder } from '../intake/scratch.ts';
import { api } from './api.ts';
import { Gate } from './gate.ts';

export interface ServeOptions {
  installation: Installation;
  workspace: string;
  host: string;
  port: number;
  /** Called at the start and again each time that an address has been used. */
  onAddress(address: string): void;
}

export async function serve({
  installation,
  workspace,
  host,
  port,
  onAddress,
}: ServeOptions): Promise<{ close(): Promise<void> }> {
  if (!/^(localhost|::1|127(\.\d{1,3}){3})$/.test(host)) {
    throw new StudioError(
      'bad-input',
      `${host} is not a loopback address. The studio has no TLS, so it serves only this machine.`,
    );
  }
  const studio = hostStudio(installation, workspace);
  const transfers = await makeScratchFolder();
  const server = createServer({ requestTimeout: 0 });
  async function close(): Promise<void> {
    server.close().closeAllConnections();
    await studio.close();
    await rm(transfers, { recursive: true, force: true });
  }

  const authority = (name: string) =>
    `${name.includes(':') ? `[${name}]` : name}:${(server.address() as AddressInfo).port}`;
  const announce = () => onAddress(`http://${authority(host)}/?token=${gate.token}`);
  const gate: Gate = new Gate(() => [authority(host), authority('localhost')], announce);
  const app = new Hono()
    .use(gate.middleware)
    .route('/api/v1', api(new PageAccess(studio), transfers))
    .get('*', ({ req }) => pageResponse(installation.pages, req.path));
  server.on('request', getRequestListener(app.fetch));

  try {
    await studio.call('workspace.tidy', {});
    await once(server.listen(port, host), 'listening').catch((error: unknown) => {
      throw new StudioError(
        'bad-input',
        `Cannot listen on port ${port}: ${messageOf(error)}. Choose another with --port.`,
      );
    });
  } catch (error) {
    await close();
    throw error;
  }
  announce();
  return { close };
}
