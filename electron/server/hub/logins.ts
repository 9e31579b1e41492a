import type { TLSSocket } from 'node:tls';
import type { Context } from 'hono';
import { getCookie } from 'hono/cookie';
import { StudioError } from '#shared/errors.ts';
import { findTokenOwner, isTokenLost } from '../../access/tokens.ts';
import { findActiveAccount } from '../../access/users.ts';
import type { Database } from '../../store/database.ts';
import { LoginLost } from '../refusals.ts';
import type { ServerEnv } from '../visitor.ts';
import type { AuditQueue } from './audit-queue.ts';
import type { ClientCertificates } from './client-certificates.ts';
import { PasswordLogins } from './password-logins.ts';
import type { Login } from './user-calls.ts';

export const getClientAddress = ({ env }: Context<ServerEnv>): string =>
  env.incoming.socket.remoteAddress?.replace(/^::ffff:/, '') ?? '';

/** A browser sends a host's cookies to all its ports, so each server needs a name of its own. */
export const nameSessionCookie = ({ env }: Context<ServerEnv>): string => `studio-hub-${env.incoming.socket.localPort}`;

/** Tells who is asking. The user is read anew each time, so a change of rights holds from the next request on. */
export class Logins {
  readonly passwords: PasswordLogins;

  constructor(
    private readonly db: Database,
    private readonly audit: AuditQueue,
    private readonly certificates?: ClientCertificates,
  ) {
    this.passwords = new PasswordLogins(db, audit);
  }

  /** Fails for a certificate that is no longer trusted, whatever else the request carries. */
  certifiedUser({ env }: Context<ServerEnv>): string | undefined {
    const name = this.certificates?.findCertifiedUser(env.incoming.socket as TLSSocket);
    if (name === null) throw new StudioError('unauthorized', 'The client certificate is not trusted.');
    return name;
  }

  /** By the Authorization header, or else a browser's session, or else the client certificate. */
  async authenticate(context: Context<ServerEnv>): Promise<Login> {
    const address = getClientAddress(context);
    const certified = this.certifiedUser(context);
    const logIn = (by: Login['by'], name: string | undefined): Login | undefined => {
      const user = name === undefined ? undefined : findActiveAccount(this.db, name)?.user;
      return user && { user, address, by };
    };

    const [scheme, secret = ''] = context.req.header('authorization')?.trim().split(/ +/) ?? [];
    if (scheme?.toLowerCase() === 'basic') {
      const [name = '', ...password] = Buffer.from(secret, 'base64').toString().split(':');
      const user = await this.passwords.requireUser(name, password.join(':'), address);
      this.audit.addUnlessRecent({ user: user.name, address, action: 'login', subject: '', outcome: 'done' });
      return { user, address, by: 'password' };
    }
    if (scheme) {
      const login = scheme.toLowerCase() === 'bearer' && logIn('token', findTokenOwner(this.db, 'api', secret));
      if (login) return login;
      this.audit.addUnlessRecent({
        user: '(unknown)',
        address,
        action: 'login',
        subject: 'token',
        outcome: 'unauthorized',
      });
      if (isTokenLost(this.db, secret)) throw new LoginLost();
      throw new StudioError('unauthorized', 'The token is unknown, has expired or was revoked.');
    }
    const session = getCookie(context, nameSessionCookie(context));
    const login =
      logIn('session', session && findTokenOwner(this.db, 'session', session)) ?? logIn('certificate', certified);
    if (!login) throw new StudioError('unauthorized', 'Sign in first.');
    return login;
  }
}
