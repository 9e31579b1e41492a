import { createHmac, randomBytes } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { RateLimiterMemory, type RateLimiterRes } from 'rate-limiter-flexible';
import type { User } from '#shared/access.ts';
import { reportError, StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { isPassword } from '../../access/passwords.ts';
import { findActiveAccount } from '../../access/users.ts';
import type { Database } from '../../store/database.ts';
import { TooManyRequests } from '../refusals.ts';
import type { AuditQueue } from './audit-queue.ts';

const WINDOW_SECONDS = 15 * 60;
/** A client that sends its password with every request pays for the hash only this often. */
const VERIFIED_MS = 5 * 60_000;

const tooMany = ({ msBeforeNext }: RateLimiterRes) => new TooManyRequests('failed logins', msBeforeNext);

/** Checks passwords. Failures are limited tightly for one name from one address, and loosely for either alone. */
export class PasswordLogins {
  private readonly byBoth = new RateLimiterMemory({ points: LIMITS.loginsPerNameAndAddress, duration: WINDOW_SECONDS });
  private readonly byEither = new RateLimiterMemory({
    points: LIMITS.loginsPerNameOrAddress,
    duration: WINDOW_SECONDS,
  });
  private readonly checks = new LRUCache<string, Promise<boolean>>({ max: 1_000, ttl: VERIFIED_MS });
  private readonly secret = randomBytes(32);

  constructor(
    private readonly db: Database,
    private readonly audit: AuditQueue,
  ) {}

  async requireUser(name: string, password: string, address: string): Promise<User> {
    const account = findActiveAccount(this.db, name);
    // What was typed for an unknown name may have been a password.
    const entry = { user: account?.user.name ?? '(unknown)', address, action: 'login', subject: '' };
    try {
      const isRight = await this.check(name.toLowerCase().slice(0, 100), password, account?.passwordHash, address);
      if (account && isRight) return account.user;
      throw new StudioError('unauthorized', 'The user name or the password is wrong.');
    } catch (error) {
      const outcome = reportError(error).code;
      if (error instanceof TooManyRequests) this.audit.addUnlessRecent({ ...entry, outcome });
      else this.audit.add({ ...entry, outcome });
      throw error;
    }
  }

  private async check(name: string, password: string, hash: string | null | undefined, address: string) {
    const counters = [
      [this.byBoth, `${address} ${name}`],
      [this.byEither, `address ${address}`],
      [this.byEither, `name ${name}`],
    ] as const;
    // The limits come before the remembered checks, which would otherwise confirm a password during a lock-out.
    for (const [limiter, key] of counters) {
      const state = await limiter.get(key);
      if (state && state.remainingPoints === 0 && state.msBeforeNext > 0) throw tooMany(state);
    }
    const attempt = async () => {
      // Counted before the slow hash, so that attempts at the same time count too.
      for (const [limiter, key] of counters)
        await limiter.consume(key).catch((state) => Promise.reject(tooMany(state)));
      if (!(await isPassword(password, hash))) return false;
      await Promise.all(
        counters.map(([limiter, key]) => (limiter === this.byBoth ? limiter.delete(key) : limiter.reward(key))),
      );
      return true;
    };
    const id = createHmac('sha256', this.secret)
      .update(JSON.stringify([name, password, hash]))
      .digest('base64');
    const check = this.checks.get(id) ?? attempt();
    if (!this.checks.has(id)) this.checks.set(id, check);
    if (!(await check.catch(() => false))) this.checks.delete(id);
    return check;
  }
}
