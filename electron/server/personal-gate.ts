import { randomBytes, timingSafeEqual } from 'node:crypto';
import { Hono } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';
import type { Studio } from '../app/studio.ts';
import { PageAccess } from '../host/page-access.ts';
import { Transfers } from './transfers.ts';
import type { Gate, ServerEnv, Visitor } from './visitor.ts';

const newSecret = () => randomBytes(24).toString('base64url');

function isSame(given: string | undefined, secret: string): boolean {
  const givenBytes = Buffer.from(given ?? '');
  const secretBytes = Buffer.from(secret);
  return givenBytes.length === secretBytes.length && timingSafeEqual(givenBytes, secretBytes);
}

/** Lets in only the person who can read the terminal, and keeps out every other site in their browser. */
export function personalGate(studio: Studio, folder: string, onAddress: (address: string) => void): Gate {
  const access = new PageAccess(studio);
  const visitor: Visitor = { transfers: new Transfers(access, folder), call: access.call.bind(access) };
  const session = newSecret();
  let token = '';
  let ownAddress = new URL('http://localhost');

  function announce(): void {
    token = newSecret();
    onAddress(`${ownAddress.origin}/?token=${token}`);
  }

  const routes = new Hono<ServerEnv>().use(async (context, next) => {
    const { req } = context;
    const host = req.header('host')?.toLowerCase() ?? '';
    if (![ownAddress.host, `localhost:${ownAddress.port}`].includes(host))
      return context.text('This server answers only at its own address.', 403);
    const origin = req.header('origin');
    if (origin !== undefined && origin !== `http://${host}`)
      return context.text('Requests from other sites are refused.', 403);

    // A browser sends a host's cookies to all its ports, so each server needs a name of its own.
    const cookie = `studio-${ownAddress.port}`;
    if (req.path === '/' && isSame(req.query('token'), token)) {
      announce();
      setCookie(context, cookie, session, { httpOnly: true, sameSite: 'Strict' });
      return context.redirect('/');
    }
    if (!isSame(getCookie(context, cookie), session))
      return context.text('Open the latest address that Support Studio printed. Each address works once.', 401);
    context.set('visitor', visitor);
    return next();
  });

  return {
    routes,
    open(origin) {
      ownAddress = new URL(origin);
      announce();
    },
    removeOldTransfers: () => visitor.transfers.removeOld(),
    close: async () => {},
  };
}
