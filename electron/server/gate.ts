import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { MiddlewareHandler } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';

const newSecret = () => randomBytes(24).toString('base64url');

function isSame(given: string | undefined, secret: string): boolean {
  const [a, b] = [Buffer.from(given ?? ''), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/** Lets in only the person who can read the terminal, and keeps out every other site in their browser. */
export class Gate {
  token = newSecret();
  private readonly session = newSecret();

  constructor(
    private readonly hosts: () => string[],
    private readonly onTokenUsed: () => void,
  ) {}

  readonly middleware: MiddlewareHandler = async (context, next) => {
    const { req } = context;
    const host = req.header('host')?.toLowerCase() ?? '';
    if (!this.hosts().includes(host)) return context.text('This server answers only at its own address.', 403);
    const origin = req.header('origin');
    if (origin !== undefined && origin !== `http://${host}`)
      return context.text('Requests from other sites are refused.', 403);

    // A browser sends a host's cookies to all its ports, so each server needs a name of its own.
    const cookie = `studio-${new URL(`http://${host}`).port}`;
    if (req.path === '/' && isSame(req.query('token'), this.token)) {
      this.token = newSecret();
      this.onTokenUsed();
      setCookie(context, cookie, this.session, { httpOnly: true, sameSite: 'Strict' });
      return context.redirect('/');
    }
    if (isSame(getCookie(context, cookie), this.session)) return next();
    return context.text('Open the latest address that Support Studio printed. Each address works once.', 401);
  };
}
