import { onTestFinished } from 'vitest';
import type { InputOf, OperationName, OutputOf } from '#shared/contract.ts';
import { openStudio, type Studio } from '../app/studio.ts';
import { type ServeOptions, serve } from '../server/serve.ts';
import { BUILT, temporaryStudio } from './fixtures.ts';

export const PASSWORD = 'a long enough password';

type Profile = InputOf<'users.add'>['user'];

export const USERS = {
  admin: { name: 'admin', role: 'engineer', isAdministrator: true },
  engineer: { name: 'engineer', role: 'engineer' },
  colleague: { name: 'colleague', role: 'engineer' },
  keyUser: { name: 'key-user', role: 'key-user', customer: 'Acme' },
  endUser: { name: 'end-user', role: 'end-user', customer: 'Acme' },
} satisfies Record<string, Profile>;

/** Serves the studio's workspace on loopback. `local` is the studio, as an administrator at that machine has it. */
export async function startHub(
  local: Studio & { workspace: string },
  users: Profile[] = Object.values(USERS),
  options: Partial<ServeOptions> = {},
) {
  const tokens = new Map<string, string>();
  for (const user of users) {
    await local.call('users.add', { user });
    tokens.set(user.name, (await local.call('tokens.create', { user: user.name, label: 'Test' })).token);
  }
  const logged: Record<string, unknown>[] = [];
  let url = '';
  let port = 0;
  let server: Awaited<ReturnType<typeof serve>>;
  /** Again on the same port. */
  async function start(): Promise<void> {
    server = await serve({
      installation: BUILT,
      workspace: local.workspace,
      // Starting a worker for each lane costs seconds. The server's own tests and the window's tests use workers.
      openCore: () => openStudio({ workspace: local.workspace, assets: BUILT.assets }),
      host: '127.0.0.1',
      port,
      log: (level, event, fields) => logged.push({ level, event, ...fields }),
      onAddress(address) {
        url = new URL(address).origin;
        port = Number(new URL(address).port);
      },
      ...options,
    });
  }
  await start();
  onTestFinished(() => server.close());

  function as(name: string | undefined) {
    const send = (path: string, init: RequestInit = {}) =>
      fetch(`${url}/api/v1/${path}`, {
        method: 'POST',
        ...init,
        headers: { ...(name && { authorization: `Bearer ${tokens.get(name)}` }), ...init.headers },
      });
    const post = (operation: string, input: object = {}) => send(operation, { body: JSON.stringify(input) });
    async function call<Name extends OperationName>(operation: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
      const { value, error } = await (await post(operation, input)).json();
      if (error) throw Object.assign(new Error(error.message), error);
      return value;
    }
    const upload = async (file: string, body: string): Promise<string> =>
      (await (await send(`uploads/batch?name=${file}`, { method: 'PUT', body })).json()).value.token;
    return { send, post, call, upload };
  }

  /** A new studio that has joined as this user, and synced. */
  async function studioOf(name: string, address = url) {
    const studio = temporaryStudio();
    await studio.call('hub.connect', { url: address, token: tokens.get(name) });
    await studio.call('hub.sync', {});
    return studio;
  }

  return { url, port, local, tokens, logged, as, studioOf, start, stop: () => server.close() };
}

export type TestHub = Awaited<ReturnType<typeof startHub>>;
