import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { type Context, Hono } from 'hono';
import { deleteCookie, getCookie, setCookie } from 'hono/cookie';
import { loginSchema } from '#shared/access.ts';
import { getOrCreate } from '#shared/collections.ts';
import { describeIssues } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { SESSION_HOURS } from '../../access/tokens.ts';
import type { Studio } from '../../app/studio.ts';
import { PageAccess } from '../../host/page-access.ts';
import type { Database } from '../../store/database.ts';
import { CIM_PATH } from '../cim-endpoint.ts';
import type { Log } from '../log.ts';
import { limitedTo, readJsonBody } from '../refusals.ts';
import { Transfers } from '../transfers.ts';
import type { Gate, ServerEnv } from '../visitor.ts';
import { AuditQueue } from './audit-queue.ts';
import type { ClientCertificates } from './client-certificates.ts';
import { getClientAddress, Logins, nameSessionCookie } from './logins.ts';
import { RequestLimits } from './request-limits.ts';
import { userCalls } from './user-calls.ts';

export interface HubSurroundings {
  studio: Studio;
  /** Only read here. Writes go through the studio, whose workers can wait for the lock. */
  db: Database;
  folder: string;
  log: Log;
  requestsPerMinute: number;
  certificates?: ClientCertificates;
  onAddress(address: string): void;
}

const needsLogin = (path: string): boolean => path.startsWith('/api/') || path === CIM_PATH;

/** A page of another site could otherwise act with the user's cookie or certificate. */
function requireOwnOrigin({ req }: Context): void {
  const origin = req.header('origin');
  if (origin !== undefined && origin.replace(/^https?:\/\//, '') !== req.header('host')?.toLowerCase())
    throw new StudioError('forbidden', 'Requests from other sites are refused.');
}

/** Lets in a hub's users. Only its pages, which hold no data, are open to all. */
export function hubGate({
  studio,
  db,
  folder,
  log,
  requestsPerMinute,
  certificates,
  onAddress,
}: HubSurroundings): Gate {
  const audit = new AuditQueue(studio, log);
  const logins = new Logins(db, audit, certificates);
  const limits = new RequestLimits(requestsPerMinute);
  const transfersByUser = new Map<string, Transfers>();
  const users = new WeakMap<object, string>();
  const admitStranger = (context: Context<ServerEnv>) =>
    limits.admit(`address ${getClientAddress(context)}`, context.env.outgoing);

  async function signIn(context: Context<ServerEnv>): Promise<Response> {
    await admitStranger(context);
    const given = loginSchema.safeParse(await readJsonBody(context));
    if (!given.success) throw new StudioError('bad-request', `${describeIssues(given.error)}.`);
    const { name, password, newPassword } = given.data;
    const address = getClientAddress(context);
    const user = await logins.passwords.requireUser(name, password, address);
    if (newPassword)
      await studio.call('users.setPassword', { name, password: newPassword }, { caller: { user, address } });
    const { token } = await studio.call('sessions.open', { name });
    audit.add({ user: user.name, address, action: 'login', subject: 'browser', outcome: 'done' });
    // Behind a proxy that ends TLS, only the browser knows that it is in use.
    const secure = certificates !== undefined || context.req.header('origin')?.startsWith('https:');
    setCookie(context, nameSessionCookie(context), token, {
      httpOnly: true,
      sameSite: 'Strict',
      secure,
      maxAge: 3600 * SESSION_HOURS,
    });
    return context.json({ value: user });
  }

  const routes = new Hono<ServerEnv>()
    .use(async (context, next) => {
      const { req, env } = context;
      const started = performance.now();
      const address = getClientAddress(context);
      env.outgoing.once('close', () => {
        const status = env.outgoing.statusCode;
        const ms = Math.round(performance.now() - started);
        // The last part of a download's path is its grant.
        const path = req.path.replace(/(\/downloads\/).*/, '$1…').slice(0, 200);
        log('info', 'request', { method: req.method, path, status, ms, user: users.get(env.incoming), address });
      });
      logins.certifiedUser(context);
      requireOwnOrigin(context);
      if (needsLogin(req.path)) context.header('Cache-Control', 'no-store');
      else await admitStranger(context);
      await next();
    })
    .post('/api/v1/login', limitedTo(LIMITS.loginBytes), signIn)
    .post('/api/v1/logout', async (context) => {
      await admitStranger(context);
      const token = getCookie(context, nameSessionCookie(context));
      if (token) await studio.call('sessions.close', { token });
      deleteCookie(context, nameSessionCookie(context));
      return context.json({ value: null });
    })
    .use(async (context, next) => {
      if (!needsLogin(context.req.path)) return next();
      const login = await logins.authenticate(context).catch(async (error: unknown) => {
        await admitStranger(context);
        throw error;
      });
      const { name } = login.user;
      users.set(context.env.incoming, name);
      await limits.admit(`user ${name}`, context.env.outgoing);
      const open = () => new Transfers(new PageAccess(studio), join(folder, randomUUID()), LIMITS.uploadBytesPerUser);
      const transfers = getOrCreate(transfersByUser, name, open);
      context.set('visitor', { transfers, call: userCalls(transfers.access, login, audit, log) });
      await next();
    });

  return {
    routes,
    open(origin) {
      log('info', 'started', { address: origin });
      onAddress(`${origin}/`);
    },
    async removeOldTransfers() {
      for (const transfers of transfersByUser.values()) await transfers.removeOld();
    },
    close: () => audit.save(),
  };
}
